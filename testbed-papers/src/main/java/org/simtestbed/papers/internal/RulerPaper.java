package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;
import static org.simtestbed.papers.internal.RunStatistics.exactAt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Vectors;
import org.simtestbed.papers.internal.Findings.Picture;
import org.simtestbed.papers.internal.Findings.Table;
import org.simtestbed.problem.Definition;
import org.simtestbed.problems.mm1discrete.DiscreteQueue;
import org.simtestbed.random.StreamIndex;

/** Figures 1 to 3 of Alrefaei and Andradóttir (1997). */
record RulerPaper(Analysis analysis, ProblemAnalysis problem) {
    static final Paper PAPER = new Paper(
            "ruler",
            "The stochastic ruler: Alrefaei and Andradóttir (1997)",
            "The paper does not list its 50 service rates. Those of MM1-DISCRETE-1 are a reconstruction, fitted to the"
                    + " one value that it prints, the optimum. So the order of the algorithms can be compared with the"
                    + " paper's, but not the height of the curves. Algorithms 1, 2 and 3 are the variants visits, embedded"
                    + " and best_average; the neighbourhoods N1 and N2 are adjacent and all.",
            analysis -> new RulerPaper(analysis, analysis.problems().get(0)).findings());

    private static final double PRINTED_OPTIMUM = 0.6717;
    private static final int ALGORITHMS = 3;
    private static final List<String> VARIANTS = List.of("visits", "embedded", "best average");
    private static final String ADJACENT = "adjacent";
    private static final String ALL = "all";
    private static final int LONG_RUN = 2000;
    private static final DiscreteQueue QUEUE = new DiscreteQueue();
    private static final Datum OPTIMAL_LEVEL = Datum.at(Double.NaN, PRINTED_OPTIMUM);
    private static final String NOTE =
            "The service rates are a reconstruction; the dotted level is the paper's optimum, "
                    + Numbers.exact(PRINTED_OPTIMUM) + ".";

    /** The mean exact objective of each algorithm over 2,000 runs of the independent implementation. */
    private record Independent(String neighbourhood, int budget, double... means) {}

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent(ADJACENT, 1000, 1.138, 1.028, 0.916),
            new Independent(ADJACENT, 10_000, 0.964, 0.883, 0.719),
            new Independent(ALL, 1000, 0.968, 0.890, 0.672),
            new Independent(ALL, 10_000, 0.702, 0.683, 0.672));

    private Findings findings() {
        Definition definition = QUEUE.definition();
        StreamIndex streams = analysis.manifest().protocol().postReplicationStart(definition.sources(), 0, 0);
        List<Evaluation> states = new ArrayList<>();
        for (int x = 1; definition.domain().contains(new double[] {x}); x++) {
            states.add(Evaluation.simulate(QUEUE, new double[] {x}, streams, LONG_RUN));
        }
        List<Picture> pictures = List.of(landscape(states), progress(2, ADJACENT, "N1"), progress(3, ALL, "N2"));
        return new Findings(pictures, List.of(optimum(states), objectives(), claims()));
    }

    private static Picture landscape(List<Evaluation> states) {
        List<Datum> line = Lists.map(states, state -> Datum.at(state.x()[0], exact(state)));
        List<Datum> points = Lists.map(
                states,
                state -> Datum.at(state.x()[0], state.mean())
                        .withY(simulated(state).interval()));
        Axis x = Axis.of("State x", Axis.Trait.WHOLE_NUMBERS);
        Chart chart = new Chart("Figure 1. The objective of the queueing example", x, Axis.of("Mean system time"));
        chart.add(Mark.listed(Mark.Kind.LINE, "exact", Style.NEUTRAL.weighing(0.7), line));
        chart.add(Mark.listed(Mark.Kind.POINTS, "simulated", Style.of(0).weighing(0.8), points));
        String bars = Numbers.count(LONG_RUN, "replication") + " at each state, with common random numbers; bars are "
                + RunStatistics.LEVEL + " confidence intervals.";
        return Picture.of("figure-1", chart.rule(OPTIMAL_LEVEL).note(NOTE).note(bars));
    }

    private Picture progress(int figure, String neighbourhood, String symbol) {
        double scale = QUEUE.factors().customers() / 1000.0;
        Curves curves = new Curves();
        for (int k = 0; k < ALGORITHMS; k++) {
            Curve curve = RunStatistics.meanExact(
                    pair(k + 1, neighbourhood), problem.info().budget());
            double[] customers = Vectors.of(curve.x().length, i -> curve.x()[i] * scale);
            List<Datum> steps = Datum.along(new Curve(customers, curve.y()));
            curves.add(
                    "Algorithm " + (k + 1), " (" + VARIANTS.get(k) + ")", steps, independent(k, neighbourhood, scale));
        }
        String title = "The stochastic ruler with " + neighbourhood + " states as neighbours (" + symbol + ")";
        Axis x = Axis.of("Customers simulated (thousands)", Axis.Trait.FROM_ZERO);
        Axis y = Axis.of("Mean exact objective (lower is better)");
        Chart chart = curves.chart("Figure " + figure + ". " + title, x, y);
        chart.rule(OPTIMAL_LEVEL).note(NOTE).note(RunStatistics.bandsNote(analysis));
        return Picture.of("figure-" + figure, chart);
    }

    private static List<Datum> independent(int k, String neighbourhood, double scale) {
        return INDEPENDENT.stream()
                .filter(row -> row.neighbourhood().equals(neighbourhood))
                .map(row -> Datum.at(row.budget() * scale, row.means()[k]))
                .toList();
    }

    private static Table optimum(List<Evaluation> states) {
        Evaluation best = Collections.min(states, Comparator.comparingDouble(RulerPaper::exact));
        TextTable table = new TextTable("State", "Paper", "Measured, exact", "Measured, simulated");
        table.add(cell(best.x()[0], 0), cell(PRINTED_OPTIMUM, 4), cell(exact(best), 4), cell(simulated(best), 4));
        String caption = "The reconstruction was fitted to the paper's value, so only the simulation is a check.";
        return new Table("optimum", "The optimal value", caption, table);
    }

    private Table objectives() {
        TextTable table = new TextTable("Neighbours", "Customers", "Algorithm", "Independent", "Measured");
        for (Independent row : INDEPENDENT) {
            TextTable.Cell customers =
                    cell((double) row.budget() * QUEUE.factors().customers(), 0);
            for (int k = 0; k < ALGORITHMS; k++) {
                Estimate mean = RunStatistics.mean(exactAt(pair(k + 1, row.neighbourhood()), row.budget()));
                table.add(row.neighbourhood(), customers, cell(k + 1, 0), cell(row.means()[k], 3), cell(mean, 3));
            }
        }
        String caption = "Over " + RunStatistics.runs(analysis) + " on the reconstructed rates. The independent means"
                + " are over 2,000 runs on the same rates, with standard errors of up to 0.007.";
        return new Table("objective", "Mean exact objective of the recommendation", caption, table);
    }

    private Table claims() {
        Claims claims = new Claims();
        claims.positive("adjacent: 3 beats 1", "1 less 3", lead(ADJACENT, 1, 3));
        claims.positive("adjacent: 3 beats 2", "2 less 3", lead(ADJACENT, 2, 3));
        claims.positive("adjacent: 2 beats 1", "1 less 2", lead(ADJACENT, 1, 2));
        claims.positive("all: 3 beats 1", "1 less 3", lead(ALL, 1, 3));
        claims.positive("all: 3 beats 2", "2 less 3", lead(ALL, 2, 3));
        claims.none("all: 1 and 2 do not differ", "1 less 2", lead(ALL, 1, 2));
        return claims.table(
                "Paired differences between algorithms in the exact objective, averaged over the curve, on the reconstructed rates.");
    }

    private Estimate lead(String neighbourhood, int behind, int ahead) {
        long budget = problem.info().budget();
        return RunStatistics.differenceOverBudget(pair(behind, neighbourhood), pair(ahead, neighbourhood), budget);
    }

    private PairAnalysis pair(int algorithm, String neighbourhood) {
        return problem.pair("Algorithm " + algorithm + ", " + neighbourhood);
    }

    private static double exact(Evaluation state) {
        return state.exact().orElseThrow().objective();
    }

    private static Estimate simulated(Evaluation state) {
        return RunStatistics.mean(state.objectives());
    }
}
