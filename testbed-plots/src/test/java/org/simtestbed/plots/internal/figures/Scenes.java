package org.simtestbed.plots.internal.figures;

import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.plots.Figure;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;

/** Small experiments to draw, the awkward ones among them. */
public final class Scenes {
    public static final List<String> HOSTILE = List.of(
            "<script>alert(1)</script>",
            "a_b & 50%",
            "=1+1",
            "../x",
            "größe μ",
            "\"><img src=x> \\end{x} $^~#{",
            "名前 😀");

    private static final FunctionProblem BOWL = Problem.minimize(
                    Domain.integers(2, -5, 5), (x, random) -> x[0] * x[0] + x[1] * x[1] + random.normal())
            .subjectTo("floor", (x, random) -> -x[0] - 0.1 + random.normal())
            .subjectTo("roof", (x, random) -> x[1] - 3 + random.normal())
            .startingAt(5, -5)
            .withBudget(300);

    record Guesser(Options factors) implements Solver {
        record Options(@Factor(value = "3", doc = "") int sampleSize) {}

        @Override
        public void solve(Search search) {
            search.recommend(search.initialSolution());
            for (double best = Double.POSITIVE_INFINITY; ; ) {
                Sample sample = search.evaluate(search.randomSolution(), factors.sampleSize());
                if (sample.mean() < best && sample.looksFeasible()) {
                    best = sample.mean();
                    search.recommend(sample.x());
                }
            }
        }
    }

    private Scenes() {}

    public static Analysis usual() {
        return compare(List.of("near", "far"), List.of("quick", "careful", "slow"), 8);
    }

    static Analysis oneRun() {
        return compare(List.of("near", "far"), List.of("quick", "careful"), 1);
    }

    public static Analysis manyRuns() {
        return compare(List.of("near"), List.of("quick", "careful"), 1200);
    }

    public static Analysis manyPairs() {
        return compare(
                List.of("near", "far"),
                IntStream.range(0, 35).mapToObj(k -> "solver " + k).toList(),
                2);
    }

    static Analysis thirtySolvers() {
        return compare(
                List.of("near", "far"),
                IntStream.range(0, 30).mapToObj(k -> "solver " + k).toList(),
                3);
    }

    static Analysis longNames() {
        String prefix =
                "A trust-region method with adaptive sampling and a very_long_unbroken_configuration_name_indeed, variant ";
        return compare(
                List.of(prefix + "P", prefix + "Q"),
                IntStream.range(0, 4).mapToObj(k -> prefix + k).toList(),
                3);
    }

    public static Analysis hostile() {
        return compare(HOSTILE.subList(0, 2), HOSTILE, 3);
    }

    public static Analysis flat() {
        Problem level = Problem.maximize(Domain.box(1, 0, 1), (x, random) -> 1e9)
                .subjectTo("zero", (x, random) -> 0)
                .withBudget(1);
        return Analysis.of(Experiment.of(level).solvers(search -> {}).run());
    }

    /** Objectives and constraints that are infinite or undefined in places, and a solver that always fails. */
    public static Analysis wild() {
        double[] values = {1, Double.POSITIVE_INFINITY, Double.NaN, Double.NEGATIVE_INFINITY, 1e300, 0};
        Problem rough = Problem.minimize(Domain.integers(1, 0, 5), (x, random) -> values[(int) x[0]])
                .subjectTo("g", (x, random) -> x[0] == 1 ? Double.NaN : x[0] == 4 ? 1e12 : -1)
                .withNonFiniteAllowed()
                .startingAt(0)
                .withBudget(10);
        Solver wanderer = search -> {
            while (true) {
                search.recommend(search.evaluate(search.randomSolution(), 2).x());
            }
        };
        return Analysis.of(Experiment.of(rough)
                .solvers(List.of(
                        SolverEntry.of(wanderer).labelled("wanderer"),
                        SolverEntry.of(search -> search.recommend(new double[0]))
                                .labelled("broken")))
                .run());
    }

    private static Analysis compare(List<String> problems, List<String> solvers, int runs) {
        return Analysis.of(
                Experiment.of(IntStream.range(0, problems.size())
                                .mapToObj(k -> ProblemEntry.of(BOWL.startingAt(4 + k, -5))
                                        .labelled(problems.get(k))
                                        .measuredBy(List.of(new Setting("proxy_opt_x", "0, 0"))))
                                .toList())
                        .solvers(IntStream.range(0, solvers.size())
                                .mapToObj(k -> SolverEntry.of(new Guesser(new Guesser.Options(1 + 4 * k)))
                                        .labelled(solvers.get(k)))
                                .toList())
                        .macroreplications(runs)
                        .postreplications(30)
                        .run(),
                AnalysisOptions.DEFAULT.with("resamples=200"));
    }

    public static Chart chartOf(Figure figure) {
        return ((DrawnFigure) figure).chart();
    }
}
