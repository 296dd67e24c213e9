package org.simtestbed.solvers.crossentropy;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.support.Evaluator;
import org.simtestbed.solver.support.Recommender;
import org.simtestbed.solver.support.SearchBox;

/** The cross-entropy method of Kroese, Porotsky and Rubinstein (2006), on sample means. */
@AutoService(Solver.class)
@About(
        id = "CE",
        title = "Cross-entropy method",
        summary =
                "Draws points from an independent normal law for each variable, and moves these laws toward the best draws."
                        + " It recommends their mean, which it never simulates.",
        source =
                "Kroese, Porotsky and Rubinstein (2006), The cross-entropy method for continuous multi-extremal optimization,"
                        + " Methodology and Computing in Applied Probability 8",
        notes = {
            "From memory, not checked against the paper: the default of smoothing.",
            "Our own choices: the sample size, the search box, and a deviation of at least 0.3 for an integer variable.",
            "Checked against: a reading of KSL, which smooths more and reports the best draw, and runs of a separate program of our own.",
            "It takes deterministic constraints only if they are linear, and then simulates the projection of each point (ours).",
            "The spread can collapse before the mean arrives, above all in many dimensions. Less smoothing weight or more elites slow that down."
        })
public record CrossEntropy(Options factors) implements Solver {
    private static final double LEAST_INTEGER_DEVIATION = 0.3;
    private static final double COLLAPSED = 1e-12;

    /** The factors. */
    public record Options(
            @Factor(value = "35", min = 2, max = 100_000, doc = "Draws in a generation")
            int population,

            @Factor(value = "5", min = 2, doc = "How many of the best draws are fitted")
            int elites,

            @Factor(value = "0.7", above = 0, max = 1, doc = "The weight of the new fit")
            double smoothing,

            @Factor(
                    value = "0.25",
                    above = 0,
                    max = 1e6,
                    doc = "The first standard deviations, as a share of each variable's range")
            double step,

            @Factor(min = 1, doc = Evaluator.SAMPLE_SIZE) Optional<Integer> sampleSize) {
        public Options {
            Factors.check(Options.class, population, elites, smoothing, step, sampleSize);
            if (elites > population) {
                throw InputException.about(
                        "elites", "must be at most the population, " + population + ", but is " + elites);
            }
        }
    }

    /** The independent normal laws of the free variables. */
    record Law(double[] means, double[] deviations) {}

    private record Draw(double[] point, double value) {}

    public CrossEntropy() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        SearchBox box = SearchBox.of(search);
        if (box.stopsAtSinglePoint(search)) {
            return;
        }
        Evaluator evaluator = new Evaluator(search, box, factors.sampleSize());
        Law law = new Law(box.start(), Vectors.of(box.dimension(), i -> factors.step() * box.width(i)));
        do {
            List<double[]> elites = elites(law, box, evaluator, search.random());
            if (elites.isEmpty()) {
                search.note("values", "no draw of some generation had a finite value, so it was drawn again");
            } else {
                law = fit(law, elites, box);
                recommender.recommend(box.repair(law.means()));
            }
        } while (!hasCollapsed(law, box));
        search.stopping("its spread has collapsed to a point");
    }

    @Override
    public Optional<String> objection(Task task) {
        return SearchBox.objection(task)
                .or(() -> Evaluator.budgetObjection(task, factors.sampleSize(), factors.population(), "a generation"));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.MIXED, Constraints.DETERMINISTIC);
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /**
     * Draws a generation, and returns its best points, rounded and clipped. One without a value is never among them. They
     * are not projected onto linear constraints, which would shrink the spread further in every generation.
     */
    private List<double[]> elites(Law law, SearchBox box, Evaluator evaluator, RandomStream random) {
        List<Draw> draws = new ArrayList<>();
        for (int n = 0; n < factors.population(); n++) {
            double[] point = Vectors.of(box.dimension(), i -> random.normal(law.means()[i], law.deviations()[i]));
            draws.add(new Draw(box.freePart(box.withinBounds(point)), evaluator.value(point)));
        }
        return draws.stream()
                .filter(draw -> draw.value() < Double.POSITIVE_INFINITY)
                .sorted((first, second) -> Objectives.compare(first.value(), second.value()))
                .limit(factors.elites())
                .map(Draw::point)
                .toList();
    }

    /** Returns the law that is most likely for the elites, smoothed with the last. */
    Law fit(Law last, List<double[]> elites, SearchBox box) {
        double weight = factors.smoothing();
        Law law = new Law(new double[box.dimension()], new double[box.dimension()]);
        for (int i = 0; i < box.dimension(); i++) {
            int variable = i;
            Moments moments = Moments.of(Vectors.of(elites.size(), e -> elites.get(e)[variable]));
            double deviation = elites.size() == 1
                    ? last.deviations()[i]
                    : moments.deviation() * Math.sqrt(1 - 1.0 / elites.size());
            law.means()[i] = weight * moments.mean() + (1 - weight) * last.means()[i];
            law.deviations()[i] = Math.max(
                    weight * deviation + (1 - weight) * last.deviations()[i],
                    box.isInteger(i) ? LEAST_INTEGER_DEVIATION : 0);
        }
        return law;
    }

    private static boolean hasCollapsed(Law law, SearchBox box) {
        return IntStream.range(0, box.dimension())
                .allMatch(i -> !box.isInteger(i) && law.deviations()[i] < COLLAPSED * box.width(i));
    }
}
