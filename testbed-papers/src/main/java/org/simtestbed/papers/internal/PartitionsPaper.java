package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Moments;

/** The stopping statement of Ólafsson and Kim (2001), and what their entropy partitioning saves. */
final class PartitionsPaper implements Paper {

    private static final String SINGLE_POINT = "it reached a single point";
    private static final String ENTROPY = "entropy";
    private static final String NATURAL = "natural";
    private static final String NATURAL_AT_DEFAULTS = "natural order";

    /** The median replications of 200 runs of the independent implementation, in the natural order. */
    private static final Map<String, Double> INDEPENDENT =
            Map.of("falling weights", 157_000.0, "rising weights", 453_000.0);

    @Override
    public String name() {
        return "nested-partitions";
    }

    @Override
    public String title() {
        return "Nested partitions: Ólafsson and Kim (2001)";
    }

    @Override
    public String remark() {
        return "The paper has no numerical example. WEIGHTED-1, a bowl in six dimensions of unequal weight, was made for"
                + " this testbed, so these experiments test the paper's statements and repeat none of its own. The"
                + " stopping statement rests on conditions that this problem suits; on an objective that is flat near"
                + " its best, such as that of BUFFERS-1, it can fall short.";
    }

    @Override
    public List<String> experiments() {
        return List.of(name(), name() + "-orders");
    }

    @Override
    public Findings findings(List<Analysis> results) {
        Analysis defaults = results.get(0);
        Analysis orders = results.get(1);
        return new Findings(
                List.of(
                        Findings.Picture.of("guarantee", guaranteeChart(defaults)),
                        Findings.Picture.of("partitioning", effortChart(orders))),
                List.of(guarantee(defaults), effort(orders), gain(defaults, orders)));
    }

    private static Chart guaranteeChart(Analysis analysis) {
        ProblemAnalysis problem = analysis.problems().get(0);
        List<PairAnalysis> pairs = procedures(problem);
        List<Datum> shares = IntStream.range(0, pairs.size())
                .mapToObj(row -> inRow(withinZone(problem, pairs.get(row)), row))
                .toList();
        return new Chart(
                        "The stopping statement of nested partitions on WEIGHTED-1",
                        Axis.of("Share of runs that stop within ε of the optimum"),
                        Axis.ofCategories(
                                pairs.stream().map(PairAnalysis::solver).toList()))
                .add(Mark.unlisted(
                        Mark.Kind.POINTS, "within the zone", Style.of(0).weighing(1.4), shares))
                .rule(Datum.at(stated(analysis, pairs.get(0)), Double.NaN).named("stated, Ψ"))
                .note(RunStatistics.runs(analysis) + " each, with the default ε; bars are "
                        + Numbers.percent(RunStatistics.CONFIDENCE) + " Wilson intervals.");
    }

    private static Chart effortChart(Analysis analysis) {
        List<ProblemAnalysis> problems = analysis.problems();
        Chart chart = new Chart(
                "Replications until nested partitions stops, by the numbering of WEIGHTED-1",
                Axis.of("Median replications", Axis.Trait.FROM_ZERO),
                Axis.ofCategories(problems.stream().map(ProblemAnalysis::label).toList()));
        List<Datum> entropy = new ArrayList<>();
        List<Datum> natural = new ArrayList<>();
        List<Datum> independent = new ArrayList<>();
        for (int row = 0; row < problems.size(); row++) {
            ProblemAnalysis problem = problems.get(row);
            entropy.add(inRow(medianEffort(problem.pair(ENTROPY)), row - 0.24));
            natural.add(inRow(medianEffort(problem.pair(NATURAL)), row));
            if (INDEPENDENT.containsKey(problem.label())) {
                independent.add(Datum.at(independent(problem), row + 0.24));
            }
        }
        return chart.add(Mark.listed(
                        Mark.Kind.POINTS, "entropy partitioning", Style.of(0).weighing(1.4), entropy))
                .add(Mark.listed(Mark.Kind.POINTS, "natural order", Style.of(1).weighing(1.4), natural))
                .add(Curves.independent("natural order", 1, independent))
                .note(RunStatistics.runs(analysis) + " each, with " + zoneOf(analysis)
                        + " and no local search; bars are " + Numbers.percent(RunStatistics.CONFIDENCE)
                        + " confidence intervals. The independent values are for the natural order.");
    }

    private static Findings.Table guarantee(Analysis analysis) {
        ProblemAnalysis problem = analysis.problems().get(0);
        TextTable table =
                new TextTable("Selection", "Paper, at least", "Measured", "Mean ε", "Mean gap", "Mean replications");
        for (PairAnalysis pair : procedures(problem)) {
            table.add(
                    pair.solver(),
                    cell(stated(analysis, pair), 3),
                    cell(withinZone(problem, pair), 3),
                    cell(
                            Moments.of(pair.runs().stream()
                                            .mapToDouble(PartitionsPaper::zone)
                                            .toArray())
                                    .mean(),
                            2),
                    cell(
                            Moments.of(pair.finals(solution -> gap(problem, solution)))
                                    .mean(),
                            2),
                    cell(RunStatistics.mean(RunStatistics.used(pair)), 0));
        }
        return new Findings.Table(
                "guarantee",
                "Share of runs that stop within ε of the optimum",
                "Over " + RunStatistics.runs(analysis) + " with the default Ψ and ε. Each run takes its ε from its own"
                        + " partitioning sample, and one that spends its budget first counts as a miss. The gap is the exact distance to the optimal value.",
                table);
    }

    private static Findings.Table effort(Analysis analysis) {
        TextTable table = new TextTable("Numbering", "Partitioning", "Independent", "Measured", "Within ε");
        for (ProblemAnalysis problem : analysis.problems()) {
            for (PairAnalysis pair : problem.pairs()) {
                table.add(
                        problem.label(),
                        pair.solver(),
                        cell(pair.solver().equals(NATURAL) ? independent(problem) : Double.NaN, 0),
                        cell(medianEffort(pair), 0),
                        cell(withinZone(problem, pair), 2));
            }
        }
        return new Findings.Table(
                "effort",
                "Median replications until the search stops",
                "Over " + RunStatistics.runs(analysis) + " with " + zoneOf(analysis)
                        + " and no local search, and over 200"
                        + " independent ones. The three problems are one bowl, whose dimensions are numbered differently.",
                table);
    }

    private static Findings.Table gain(Analysis defaults, Analysis orders) {
        TextTable table = new TextTable("Numbering", "Factors", "Natural", "Entropy", "Saved by entropy");
        ProblemAnalysis bowl = defaults.problems().get(0);
        addGain(
                table,
                orders.problems().get(0).label(),
                "the defaults",
                bowl.pair(NATURAL_AT_DEFAULTS),
                procedures(bowl).get(0));
        for (ProblemAnalysis problem : orders.problems()) {
            addGain(table, problem.label(), zoneOf(orders), problem.pair(NATURAL), problem.pair(ENTROPY));
        }
        return new Findings.Table(
                "gain",
                "The gain from entropy partitioning",
                "Measured mean replications, the partitioning sample included, and their paired difference. The paper"
                        + " argues for a gain and gives no number. With falling weights the natural order is the best one already.",
                table);
    }

    private static void addGain(
            TextTable table, String numbering, String factors, PairAnalysis natural, PairAnalysis entropy) {
        double[] before = RunStatistics.used(natural);
        double[] after = RunStatistics.used(entropy);
        table.add(
                numbering,
                factors,
                cell(Moments.of(before).mean(), 0),
                cell(Moments.of(after).mean(), 0),
                cell(RunStatistics.difference(before, after), 0));
    }

    /** Returns the four ways to select and search, of which the first is the default. */
    private static List<PairAnalysis> procedures(ProblemAnalysis problem) {
        return problem.pairs().stream()
                .filter(pair -> !pair.solver().equals(NATURAL_AT_DEFAULTS))
                .toList();
    }

    private static Estimate withinZone(ProblemAnalysis problem, PairAnalysis pair) {
        return RunStatistics.share(
                pair,
                run -> run.ending().equals(SINGLE_POINT)
                        && gap(problem, run.solution().orElseThrow()) <= zone(run));
    }

    private static double gap(ProblemAnalysis problem, Assessment solution) {
        return solution.exactObjective()
                - problem.baseline().optimum().orElseThrow().value();
    }

    private static double zone(Trajectory run) {
        return run.notes().stream()
                .filter(note -> note.topic().equals("indifference zone"))
                .mapToDouble(note -> Double.parseDouble(note.text()))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static String zoneOf(Analysis orders) {
        return "ε = "
                + Numbers.exact(
                        RunStatistics.factor(orders.manifest().solver(ENTROPY).factors(), "indifference_zone"));
    }

    private static double stated(Analysis analysis, PairAnalysis pair) {
        return RunStatistics.factor(analysis.manifest().solver(pair.solver()).factors(), "confidence");
    }

    private static double independent(ProblemAnalysis problem) {
        return INDEPENDENT.getOrDefault(problem.label(), Double.NaN);
    }

    private static Estimate medianEffort(PairAnalysis pair) {
        return RunStatistics.median(RunStatistics.used(pair));
    }

    private static Datum inRow(Estimate estimate, double row) {
        return Datum.at(estimate.value(), row).withX(estimate.interval());
    }
}
