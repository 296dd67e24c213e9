package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.average;
import static org.simtestbed.papers.internal.RunStatistics.cell;
import static org.simtestbed.papers.internal.RunStatistics.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.papers.internal.Findings.Picture;
import org.simtestbed.papers.internal.Findings.Table;

/** The stopping statement of Ólafsson and Kim (2001), and what their entropy partitioning saves. */
record PartitionsPaper(Analysis defaults, Analysis orders) {
    static final Paper PAPER = new Paper(
            "nested-partitions",
            "Nested partitions: Ólafsson and Kim (2001)",
            "The paper has no numerical example. WEIGHTED-1, a bowl in six dimensions of unequal weight, was made for"
                    + " this testbed, so these experiments test the paper's statements and repeat none of its own. The"
                    + " paper's stopping statement does not hold in general, not even under its own conditions, and NP"
                    + " does not make it. It is met here, where the default ε is wide. On BUFFERS-1 it is not.",
            List.of("nested-partitions", "nested-partitions-orders"),
            results -> new PartitionsPaper(results.get(0), results.get(1)).findings(),
            List::of);

    private static final String SINGLE_POINT = "it reached a single point";
    private static final String ENTROPY = "entropy";
    private static final String NATURAL = "natural";
    private static final String NATURAL_AT_DEFAULTS = "natural order";

    /** The median replications of 200 runs of the independent implementation, in the natural order. */
    private static final Map<String, Double> INDEPENDENT =
            Map.of("falling weights", 157_000.0, "rising weights", 453_000.0);

    private Findings findings() {
        return new Findings(List.of(guaranteeChart(), effortChart()), List.of(guarantee(), effort(), gain()));
    }

    private Picture guaranteeChart() {
        List<PairAnalysis> pairs = procedures();
        List<Datum> shares = Lists.of(pairs.size(), row -> inRow(withinZone(bowl(), pairs.get(row)), row));
        Chart chart = new Chart(
                "The paper's stopping statement, tried on WEIGHTED-1",
                Axis.of("Share of runs that stop within ε of the optimum"),
                Axis.ofCategories(Lists.map(pairs, PairAnalysis::solver)));
        chart.add(Mark.unlisted(Mark.Kind.POINTS, "within the zone", Style.of(0).weighing(1.4), shares));
        chart.rule(Datum.at(stated(pairs.get(0)), Double.NaN).named("the paper's Ψ"));
        chart.note(
                runs(defaults) + " each, with the default ε; bars are " + RunStatistics.LEVEL + " Wilson intervals.");
        return Picture.of("guarantee", chart);
    }

    private Picture effortChart() {
        List<ProblemAnalysis> problems = orders.problems();
        Chart chart = new Chart(
                "Replications until nested partitions stops, by the numbering of WEIGHTED-1",
                Axis.of("Median replications", Axis.Trait.FROM_ZERO),
                Axis.ofCategories(Lists.map(problems, ProblemAnalysis::label)));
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
        chart.add(Mark.listed(
                Mark.Kind.POINTS, "entropy partitioning", Style.of(0).weighing(1.4), entropy));
        chart.add(Mark.listed(Mark.Kind.POINTS, "natural order", Style.of(1).weighing(1.4), natural));
        chart.add(Curves.independent("natural order", 1, independent));
        chart.note(runs(orders) + " each, with " + givenZone() + " and no local search; bars are " + RunStatistics.LEVEL
                + " confidence intervals. The independent values are for the natural order.");
        return Picture.of("partitioning", chart);
    }

    private Table guarantee() {
        TextTable table =
                new TextTable("Selection", "Paper, at least", "Measured", "Mean ε", "Mean gap", "Mean replications");
        for (PairAnalysis pair : procedures()) {
            table.add(
                    pair.solver(),
                    cell(stated(pair), 3),
                    cell(withinZone(bowl(), pair), 3),
                    cell(average(RunStatistics.each(pair, PartitionsPaper::zone)), 2),
                    cell(average(pair.finals(solution -> gap(bowl(), solution))), 2),
                    cell(RunStatistics.mean(RunStatistics.used(pair)), 0));
        }
        String caption = "Over " + runs(defaults) + " with the default Ψ and ε. Each run takes its ε from its own"
                + " partitioning sample, and one that spends its budget first counts as a miss. The gap is the exact distance to the optimal value."
                + " These shares hold for this problem only; the method does not guarantee the paper's figure.";
        return new Table("guarantee", "Share of runs that stop within ε of the optimum", caption, table);
    }

    private Table effort() {
        TextTable table = new TextTable("Numbering", "Partitioning", "Independent", "Measured", "Within ε");
        for (ProblemAnalysis problem : orders.problems()) {
            for (PairAnalysis pair : problem.pairs()) {
                double independent = pair.solver().equals(NATURAL) ? independent(problem) : Double.NaN;
                TextTable.Cell within = cell(withinZone(problem, pair), 2);
                table.add(problem.label(), pair.solver(), cell(independent, 0), cell(medianEffort(pair), 0), within);
            }
        }
        String caption = "Over " + runs(orders) + " with " + givenZone()
                + " and no local search, and over 200"
                + " independent ones. The three problems are one bowl, whose dimensions are numbered differently.";
        return new Table("effort", "Median replications until the search stops", caption, table);
    }

    private Table gain() {
        TextTable table = new TextTable("Numbering", "Factors", "Natural", "Entropy", "Saved by entropy");
        String numbering = orders.problems().get(0).label();
        PairAnalysis entropy = procedures().get(0);
        addGain(table, numbering, "the defaults", bowl().pair(NATURAL_AT_DEFAULTS), entropy);
        for (ProblemAnalysis problem : orders.problems()) {
            addGain(table, problem.label(), givenZone(), problem.pair(NATURAL), problem.pair(ENTROPY));
        }
        String caption = "Measured mean replications, the partitioning sample included, and their paired difference."
                + " The paper argues for a gain and gives no number. With falling weights the natural order is the best one already.";
        return new Table("gain", "The gain from entropy partitioning", caption, table);
    }

    private static void addGain(
            TextTable table, String numbering, String factors, PairAnalysis natural, PairAnalysis entropy) {
        double[] before = RunStatistics.used(natural);
        double[] after = RunStatistics.used(entropy);
        Estimate saved = RunStatistics.difference(before, after);
        table.add(numbering, factors, cell(average(before), 0), cell(average(after), 0), cell(saved, 0));
    }

    private ProblemAnalysis bowl() {
        return defaults.problems().get(0);
    }

    /** Returns the four ways to select and search, of which the first is the default. */
    private List<PairAnalysis> procedures() {
        return Lists.filter(bowl().pairs(), pair -> !pair.solver().equals(NATURAL_AT_DEFAULTS));
    }

    private static Estimate withinZone(ProblemAnalysis problem, PairAnalysis pair) {
        Predicate<Trajectory> within = run -> gap(problem, run.solution().orElseThrow()) <= zone(run);
        return RunStatistics.share(pair, run -> run.ending().equals(SINGLE_POINT) && within.test(run));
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

    private String givenZone() {
        double zone = RunStatistics.factor(orders.manifest().solver(ENTROPY).factors(), "indifference_zone");
        return "ε = " + Numbers.exact(zone);
    }

    private double stated(PairAnalysis pair) {
        return RunStatistics.factor(defaults.manifest().solver(pair.solver()).factors(), "confidence");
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
