package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.problem.Domain;
import org.simtestbed.problems.mm1discrete.DiscreteQueue;
import org.simtestbed.random.StreamIndex;

/** Figures 1 to 3 of Alrefaei and Andradóttir (1997). */
final class RulerPaper implements Paper {

    private static final double PRINTED_OPTIMUM = 0.6717;
    private static final int ALGORITHMS = 3;
    private static final List<String> VARIANTS = List.of("visits", "embedded", "best average");
    private static final String ADJACENT = "adjacent";
    private static final String ALL = "all";
    private static final int LONG_RUN = 2000;
    private static final String NOTE =
            "The service rates are a reconstruction; the dotted level is the paper's optimum, "
                    + Numbers.exact(PRINTED_OPTIMUM) + ".";

    /** The mean exact objective of each algorithm over 2,000 runs of the independent implementation. */
    private record Independent(String neighbourhood, long budget, List<Double> means) {}

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent(ADJACENT, 1000, List.of(1.138, 1.028, 0.916)),
            new Independent(ADJACENT, 10_000, List.of(0.964, 0.883, 0.719)),
            new Independent(ALL, 1000, List.of(0.968, 0.890, 0.672)),
            new Independent(ALL, 10_000, List.of(0.702, 0.683, 0.672)));

    private final DiscreteQueue queue = new DiscreteQueue();

    @Override
    public String name() {
        return "ruler";
    }

    @Override
    public String title() {
        return "The stochastic ruler: Alrefaei and Andradóttir (1997)";
    }

    @Override
    public String remark() {
        return "The paper does not list its 50 service rates. Those of MM1-DISCRETE-1 are a reconstruction, fitted to the"
                + " one value that it prints, the optimum. So the order of the algorithms can be compared with the"
                + " paper's, but not the height of the curves. Algorithms 1, 2 and 3 are the variants visits, embedded"
                + " and best_average; the neighbourhoods N1 and N2 are adjacent and all.";
    }

    @Override
    public Findings findings(List<Analysis> results) {
        Analysis analysis = results.get(0);
        Domain domain = queue.definition().domain();
        StreamIndex streams = analysis.manifest()
                .protocol()
                .postReplicationStart(queue.definition().sources(), 0, 0);
        List<Evaluation> states = DoubleStream.iterate(1, x -> domain.contains(new double[] {x}), x -> x + 1)
                .mapToObj(x -> Evaluation.simulate(queue, new double[] {x}, streams, LONG_RUN))
                .toList();
        return new Findings(
                List.of(
                        Findings.Picture.of("figure-1", landscape(states)),
                        Findings.Picture.of(
                                "figure-2",
                                progress(
                                        analysis,
                                        ADJACENT,
                                        "Figure 2. The stochastic ruler with adjacent states as neighbours (N1)")),
                        Findings.Picture.of(
                                "figure-3",
                                progress(
                                        analysis,
                                        ALL,
                                        "Figure 3. The stochastic ruler with all states as neighbours (N2)"))),
                List.of(
                        optimum(states),
                        objectives(analysis),
                        claims(analysis.problems().get(0))));
    }

    private static Chart landscape(List<Evaluation> states) {
        return new Chart(
                        "Figure 1. The objective of the queueing example",
                        Axis.of("State x", Axis.Trait.WHOLE_NUMBERS),
                        Axis.of("Mean system time"))
                .add(Mark.listed(
                        Mark.Kind.LINE,
                        "exact",
                        Style.NEUTRAL.weighing(0.7),
                        states.stream()
                                .map(state -> Datum.at(state.x()[0], exact(state)))
                                .toList()))
                .add(Mark.listed(
                        Mark.Kind.POINTS,
                        "simulated",
                        Style.of(0).weighing(0.8),
                        states.stream()
                                .map(state -> Datum.at(state.x()[0], state.mean())
                                        .withY(simulated(state).interval()))
                                .toList()))
                .rule(printedOptimum())
                .note(NOTE)
                .note(Numbers.count(LONG_RUN, "replication") + " at each state, with common random numbers; bars are "
                        + Numbers.percent(RunStatistics.CONFIDENCE) + " confidence intervals.");
    }

    private Chart progress(Analysis analysis, String neighbourhood, String title) {
        ProblemAnalysis problem = analysis.problems().get(0);
        Chart chart = new Chart(
                title,
                Axis.of("Customers simulated (thousands)", Axis.Trait.FROM_ZERO),
                Axis.of("Mean exact objective (lower is better)"));
        double scale = queue.factors().customers() / 1000.0;
        for (int k = 0; k < ALGORITHMS; k++) {
            Curve curve = RunStatistics.meanExact(
                    pair(problem, k + 1, neighbourhood), problem.info().budget());
            chart.add(Curves.measured(
                    "Algorithm " + (k + 1) + " (" + VARIANTS.get(k) + ")",
                    k,
                    Datum.along(new Curve(
                            Arrays.stream(curve.x())
                                    .map(budget -> budget * scale)
                                    .toArray(),
                            curve.y()))));
        }
        IntStream.range(0, ALGORITHMS)
                .forEach(k -> chart.add(Curves.independent(
                        "Algorithm " + (k + 1),
                        k,
                        INDEPENDENT.stream()
                                .filter(row -> row.neighbourhood().equals(neighbourhood))
                                .map(row -> Datum.at(
                                        (double) row.budget() * scale,
                                        row.means().get(k)))
                                .toList())));
        return chart.rule(printedOptimum()).note(NOTE).note(RunStatistics.bandsNote(analysis));
    }

    private static Findings.Table optimum(List<Evaluation> states) {
        Evaluation best = Collections.min(states, Comparator.comparingDouble(RulerPaper::exact));
        return new Findings.Table(
                "optimum",
                "The optimal value",
                "The reconstruction was fitted to the paper's value, so only the simulation is a check.",
                new TextTable("State", "Paper", "Measured, exact", "Measured, simulated")
                        .add(
                                cell(best.x()[0], 0),
                                cell(PRINTED_OPTIMUM, 4),
                                cell(exact(best), 4),
                                cell(simulated(best), 4)));
    }

    private Findings.Table objectives(Analysis analysis) {
        TextTable table = new TextTable("Neighbours", "Customers", "Algorithm", "Independent", "Measured");
        for (Independent row : INDEPENDENT) {
            for (int k = 0; k < ALGORITHMS; k++) {
                PairAnalysis pair = pair(analysis.problems().get(0), k + 1, row.neighbourhood());
                table.add(
                        row.neighbourhood(),
                        cell((double) row.budget() * queue.factors().customers(), 0),
                        cell(k + 1, 0),
                        cell(row.means().get(k), 3),
                        cell(RunStatistics.mean(RunStatistics.exactAt(pair, (double) row.budget())), 3));
            }
        }
        return new Findings.Table(
                "objective",
                "Mean exact objective of the recommendation",
                "Over " + RunStatistics.runs(analysis) + " on the reconstructed rates. The independent means are over"
                        + " 2,000 runs on the same rates, with standard errors of up to 0.007.",
                table);
    }

    private static Findings.Table claims(ProblemAnalysis problem) {
        Claims claims = new Claims();
        for (String neighbourhood : List.of(ADJACENT, ALL)) {
            for (int other = 1; other < ALGORITHMS; other++) {
                claims.positive(
                        neighbourhood + ": 3 beats " + other,
                        other + " less 3",
                        lead(problem, neighbourhood, other, 3));
            }
            Estimate lead = lead(problem, neighbourhood, 1, 2);
            if (neighbourhood.equals(ADJACENT)) {
                claims.positive(neighbourhood + ": 2 beats 1", "1 less 2", lead);
            } else {
                claims.none(neighbourhood + ": 1 and 2 do not differ", "1 less 2", lead);
            }
        }
        return claims.table(
                "Paired differences between algorithms in the exact objective, averaged over the curve, on the reconstructed rates.");
    }

    private static Estimate lead(ProblemAnalysis problem, String neighbourhood, int behind, int ahead) {
        long budget = problem.info().budget();
        return RunStatistics.difference(
                RunStatistics.exactOverBudget(pair(problem, behind, neighbourhood), budget),
                RunStatistics.exactOverBudget(pair(problem, ahead, neighbourhood), budget));
    }

    private static PairAnalysis pair(ProblemAnalysis problem, int algorithm, String neighbourhood) {
        return problem.pair("Algorithm " + algorithm + ", " + neighbourhood);
    }

    private static Datum printedOptimum() {
        return Datum.at(Double.NaN, PRINTED_OPTIMUM);
    }

    private static double exact(Evaluation state) {
        return state.exact().orElseThrow().objective();
    }

    private static Estimate simulated(Evaluation state) {
        return RunStatistics.mean(state.objectives());
    }
}
