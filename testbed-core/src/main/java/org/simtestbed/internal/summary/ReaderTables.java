package org.simtestbed.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.FeasibilitySummary;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Resolution;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Moments;

/** Tables for a manuscript or a screen, rounded to what their intervals support. */
public final class ReaderTables {
    private static final int MOST_NAMED = 4;

    private ReaderTables() {}

    /** Returns a row for each solver on each problem. */
    public static TextTable summary(List<ProblemAnalysis> problems, AnalysisOptions options) {
        TextTable table = new TextTable(
                "Problem", "Solver", "Final objective", "Area", "Feasible", "Solved", "Failed", "Undefined");
        for (ProblemAnalysis problem : problems) {
            for (PairAnalysis pair : problem.pairs()) {
                PairAnalysis.Summary summary = pair.summary();
                int failed = pair.failures().size();
                int defined = Moments.of(pair.finals(Assessment::mean)).count();
                Estimate feasible =
                        problem.isConstrained() ? pair.feasibility().finalShare(options.feasible()) : Estimate.NONE;
                table.add(
                        problem.label(),
                        pair.solver(),
                        cell(summary.objective()),
                        cell(summary.area()),
                        outOf(feasible, pair),
                        outOf(summary.solved(), pair),
                        countUnlessZero(failed),
                        countUnlessZero(pair.runs().size() - failed - defined));
            }
        }
        return table.withoutEmptyColumns();
    }

    /** Returns a row for each two solvers on each problem and measure. */
    public static TextTable comparisons(List<ProblemAnalysis> problems) {
        TextTable table = new TextTable(
                "Problem", "Measure", "First", "Second", "First minus second", "p (Holm)", "Outcome", "Detectable");
        for (ProblemAnalysis problem : problems) {
            for (Comparison comparison : problem.verdict().comparisons()) {
                table.add(
                        problem.label(),
                        comparison.measure() == Comparison.Measure.AREA ? "area" : "final objective",
                        comparison.first(),
                        comparison.second(),
                        cell(comparison.difference()),
                        TextTable.number(comparison.adjustedPValue(), 2),
                        comparison.outcome(),
                        TextTable.number(
                                comparison.isSettled()
                                        ? Double.NaN
                                        : Resolution.roundedUp(comparison.detectableDifference()),
                                2));
            }
        }
        return table.withoutEmptyColumns();
    }

    /** Returns a row for each solver on each problem with stochastic constraints, about its final solutions. */
    public static TextTable feasibility(List<ProblemAnalysis> problems) {
        TextTable table = new TextTable(
                "Problem",
                "Solver",
                "Plausible",
                "By estimate",
                "Proven",
                "Mean violation",
                "Worst score",
                "Median score",
                "Violated or binding (runs)");
        problems.stream()
                .filter(ProblemAnalysis::isConstrained)
                .forEach(problem -> problem.pairs().forEach(pair -> {
                    FeasibilitySummary summary = pair.feasibility();
                    double[] scores = pair.finals(solution -> solution.margin(Standard.ESTIMATE));
                    table.add(
                            pair.problem(),
                            pair.solver(),
                            outOf(summary.finalShare(Standard.PLAUSIBLE), pair),
                            outOf(summary.finalShare(Standard.ESTIMATE), pair),
                            outOf(summary.finalShare(Standard.PROVEN), pair),
                            cell(summary.finalViolation()),
                            TextTable.number(Quantiles.of(scores, 0), 3),
                            TextTable.number(Quantiles.of(scores, 0.5), 3),
                            tight(problem.info().constraints(), summary.tightRuns(), scores));
                }));
        return table;
    }

    /** Returns a row for each solver on each problem whose solutions have had the sequential check. */
    public static TextTable checks(List<ProblemAnalysis> problems, Protocol protocol) {
        TextTable table = new TextTable(
                "Problem", "Solver", "Feasible", "Undecided", "Infeasible", "Could go unseen", "At any step");
        for (ProblemAnalysis problem :
                Lists.filter(problems, problem -> protocol.isChecked() && problem.isConstrained())) {
            for (PairAnalysis pair : problem.pairs()) {
                FeasibilitySummary summary = pair.feasibility();
                long feasible = summary.finalVerdicts(FeasibilityVerdict.FEASIBLE);
                long undecided = summary.finalVerdicts(FeasibilityVerdict.UNDECIDED);
                long infeasible = pair.runs().size() - pair.failures().size() - feasible - undecided;
                table.add(
                        pair.problem(),
                        pair.solver(),
                        TextTable.number(Long.toString(feasible)),
                        TextTable.number(Long.toString(undecided)),
                        TextTable.number(Long.toString(infeasible)),
                        TextTable.number(Resolution.figure(summary.finalUnseenViolation())),
                        TextTable.number(Resolution.figure(summary.unseenViolation())));
            }
        }
        return table;
    }

    /** Returns the mean ranks across problems. Solvers that share a letter cannot be told apart. */
    public static TextTable ranks(Ranking ranking) {
        TextTable table = new TextTable("Solver", "Mean rank", "Groups", "Ahead of");
        for (int k = 0; k < ranking.solvers().size(); k++) {
            String solver = ranking.solvers().get(k);
            List<String> beaten = ranking.pairs().stream()
                    .filter(pair -> pair.ahead().equals(Optional.of(solver)))
                    .map(pair -> pair.first().equals(solver) ? pair.second() : pair.first())
                    .toList();
            String letters = IntStream.range(0, ranking.groups().size())
                    .filter(group -> ranking.groups().get(group).contains(solver))
                    .mapToObj(group -> group < 26 ? Character.toString('a' + group) : "g" + (group + 1))
                    .collect(Collectors.joining(" "));
            table.add(
                    solver,
                    TextTable.number(Numbers.fixed(ranking.meanRanks()[k], 2)),
                    letters,
                    beaten.isEmpty() ? "" : Names.firstFew(beaten, MOST_NAMED));
        }
        return table;
    }

    /** Returns a row for each two solvers that have been compared across problems. */
    public static TextTable pairsAcrossProblems(Ranking ranking) {
        TextTable table = new TextTable("First", "Second", "p (Holm)", "Outcome");
        for (Ranking.Pair pair : ranking.pairs()) {
            String open = pair.testable() ? "not distinguishable" : "too few runs to tell";
            table.add(
                    pair.first(),
                    pair.second(),
                    TextTable.number(pair.adjustedPValue(), 2),
                    pair.ahead().map(solver -> solver + " is ahead").orElse(open));
        }
        return table;
    }

    public static TextTable.Cell cell(Estimate estimate) {
        Interval interval = estimate.interval();
        return TextTable.estimate(estimate.value(), interval.lower(), interval.upper());
    }

    private static String tight(List<String> constraints, int[] runs, double[] scores) {
        long undefined = Arrays.stream(scores).filter(Double::isInfinite).count();
        List<String> names =
                new ArrayList<>(undefined > 0 ? List.of("undefined or infinite (" + undefined + ")") : List.of());
        IntStream.range(0, runs.length)
                .filter(j -> runs[j] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(j -> -runs[j]))
                .forEach(j -> names.add(constraints.get(j) + " (" + runs[j] + ")"));
        return names.isEmpty() ? "none" : Names.firstFew(names, MOST_NAMED);
    }

    // Not "9/10", which a spreadsheet would take for a date.
    private static String outOf(Estimate share, PairAnalysis pair) {
        int runs = pair.runs().size();
        return Double.isNaN(share.value()) ? "" : Math.round(share.value() * runs) + " of " + runs;
    }

    private static TextTable.Cell countUnlessZero(long count) {
        return TextTable.number(count == 0 ? "" : Long.toString(count));
    }
}
