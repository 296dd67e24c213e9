package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.math.Vectors;
import org.simtestbed.papers.internal.Findings.Table;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problems.selection.Selection;
import org.simtestbed.solvers.allocation.AllocationRule;
import org.simtestbed.solvers.allocation.NormalSystem;
import org.simtestbed.solvers.allocation.Rates;
import org.simtestbed.solvers.allocation.Threshold;

/** The two tables of the talk on SCORE: how far each allocation falls short of the optimal rate, and what it costs. */
final class AllocationTables {
    private static final double SCALE = 1000;
    private static final String UNSOLVED = "not solved";
    private static final int SYSTEMS_WITH_CONSTRAINTS = 901;
    private static final int OUTPUTS_PER_ROUND = 40_000;
    private static final int ROUNDS = 5;

    /** A row of the talk's tables: two gaps with their printed digits, and two times in seconds. */
    private record Printed(
            int systems, int constraints, String equalGap, String scoreGap, double scoreTime, double exactTime) {}

    /** A printed row, with the optimal rate and the two gaps that the independent implementation found. */
    private record Row(Printed printed, double rate, double equalGap, double scoreGap) {}

    private static final List<Row> BY_SYSTEMS = List.of(
            new Row(new Printed(26, 1, "5.661", "0.94", 0.01, 0.978), 6.7364, 5.668, 0.831),
            new Row(new Printed(101, 1, "3.926", "0.488", 0.011, 1.526), 4.2014, 3.926, 0.427),
            new Row(new Printed(401, 1, "2.453", "0.227", 0.014, 9.785), 2.5225, 2.453, 0.200),
            new Row(new Printed(901, 1, "1.807", "0.140", 0.019, 54.809), 1.8380, 1.807, 0.124),
            new Row(new Printed(1601, 1, "1.439", "0.099", 0.027, 227.746), 1.4568, 1.439, 0.087),
            new Row(new Printed(2501, 1, "1.195", "0.069", 0.037, 615.115), 1.2113, 1.200, 0.066),
            new Row(new Printed(3601, 1, UNSOLVED, UNSOLVED, 0.048, Double.NaN), 1.0390, 1.031, 0.052));

    private static final List<Printed> BY_CONSTRAINTS = List.of(
            new Printed(SYSTEMS_WITH_CONSTRAINTS, 1, "1.807", "0.140", 0.019, 54.809),
            new Printed(SYSTEMS_WITH_CONSTRAINTS, 5, "1.907", "0.134", 0.031, 1691.612),
            new Printed(SYSTEMS_WITH_CONSTRAINTS, 10, "1.933", "0.131", 0.047, 1696.179));

    /** SELECTION-1 with its true means and variances. */
    private record Example(List<NormalSystem> systems, List<Threshold> thresholds) {

        static Example of(Printed row) {
            Problem problem = new Selection(new Selection.Options(row.systems(), row.constraints()));
            double[] variances = Vectors.filled(1 + row.constraints(), Selection.VARIANCE);
            List<NormalSystem> systems = new ArrayList<>();
            for (int i = 1; i <= row.systems(); i++) {
                ExactValues exact = problem.exact(new double[] {i}).orElseThrow();
                double[] means =
                        Vectors.of(variances.length, j -> j == 0 ? exact.objective() : exact.constraints()[j - 1]);
                systems.add(new NormalSystem(Integer.toString(i), means, variances));
            }
            List<String> names = problem.definition().constraints();
            Stream<Threshold> thresholds = names.stream().map(name -> Threshold.atMost(name, 0));
            return new Example(systems, thresholds.toList());
        }

        double rate(AllocationRule rule) {
            Rates rates = Rates.normal(systems, thresholds, Sense.MINIMIZE);
            return SCALE * rates.allocate(rule).rate();
        }

        TextTable.Cell gap(AllocationRule rule) {
            return cell(rate(AllocationRule.EXACT) - rate(rule), 3);
        }

        // The least of some rounds, since the first ones include compiling. CPU time hardly moves on a busy machine.
        double seconds(AllocationRule rule) {
            int calls = Math.max(1, OUTPUTS_PER_ROUND / (systems.size() * (1 + thresholds.size())));
            ThreadMXBean clock = ManagementFactory.getThreadMXBean();
            long least = Long.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                long start = clock.getCurrentThreadCpuTime();
                for (int call = 0; call < calls; call++) {
                    if (!(rate(rule) > 0)) {
                        throw new IllegalStateException("the " + Names.of(rule) + " allocation has no positive rate");
                    }
                }
                least = Math.min(least, clock.getCurrentThreadCpuTime() - start);
            }
            return (double) least / 1e9 / calls;
        }
    }

    private AllocationTables() {}

    static List<Table> gaps() {
        TextTable equal =
                new TextTable("Systems", "Independent rate", "Measured rate", "Paper", "Independent", "Measured");
        TextTable score = new TextTable("Systems", "Paper", "Independent", "Measured", "Measured, score_sqrt");
        for (Row row : BY_SYSTEMS) {
            Example example = Example.of(row.printed());
            TextTable.Cell systems = cell(row.printed().systems(), 0);
            equal.add(
                    systems,
                    cell(row.rate(), 4),
                    cell(example.rate(AllocationRule.EXACT), 4),
                    printed(row.printed().equalGap()),
                    cell(row.equalGap(), 3),
                    example.gap(AllocationRule.EQUAL));
            score.add(
                    systems,
                    printed(row.printed().scoreGap()),
                    cell(row.scoreGap(), 3),
                    example.gap(AllocationRule.SCORE),
                    example.gap(AllocationRule.SCORE_SQRT));
        }
        String exact = "Times 1,000, on the reconstructed grid. Nothing is simulated, so there is no sampling error.";
        return List.of(
                new Table("gap-equal", "The optimal rate, and the gap of the equal allocation to it", exact, equal),
                new Table("gap-score", "The gap of the score allocation to the optimal rate", exact, score),
                gapsByConstraints());
    }

    private static Table gapsByConstraints() {
        TextTable table =
                new TextTable("Constraints", "Equal, paper", "Equal, measured", "Score, paper", "Score, measured");
        for (Printed row : BY_CONSTRAINTS) {
            Example example = Example.of(row);
            TextTable.Cell equal = example.gap(AllocationRule.EQUAL);
            TextTable.Cell score = example.gap(AllocationRule.SCORE);
            table.add(cell(row.constraints(), 0), printed(row.equalGap()), equal, printed(row.scoreGap()), score);
        }
        String caption = "The talk does not describe its further constraints. In this reconstruction every system"
                + " meets them, so they leave the gaps alone, and only the first row is comparable.";
        String title = "The gaps by number of constraints, with " + SYSTEMS_WITH_CONSTRAINTS + " systems";
        return new Table("gap-constraints", title, caption, table);
    }

    static List<Table> timings() {
        String further = SYSTEMS_WITH_CONSTRAINTS + " systems; the further constraints are a reconstruction.";
        return List.of(
                timings("Systems", Lists.map(BY_SYSTEMS, Row::printed), Printed::systems, "One constraint."),
                timings("Constraints", BY_CONSTRAINTS, Printed::constraints, further));
    }

    private static Table timings(String varied, List<Printed> rows, ToIntFunction<Printed> count, String setting) {
        TextTable table = new TextTable(varied, "Score, paper", "Score, measured", "Exact, paper", "Exact, measured");
        // Small cases alone would be timed before the code is compiled.
        Example largest = Example.of(rows.get(rows.size() - 1));
        Stream.of(AllocationRule.SCORE, AllocationRule.EXACT).forEach(largest::seconds);
        for (Printed row : rows) {
            Example example = Example.of(row);
            table.add(
                    cell(count.applyAsInt(row), 0),
                    milliseconds(row.scoreTime(), 7),
                    milliseconds(example.seconds(AllocationRule.SCORE), 2),
                    milliseconds(row.exactTime(), 7),
                    milliseconds(example.seconds(AllocationRule.EXACT), 2));
        }
        String caption = setting + " Measured is the CPU time of one thread from means and variances to shares,"
                + " the least of " + ROUNDS
                + " rounds. The talk's times are from another machine and, for exact, a general solver.";
        String noun = Names.slug(varied);
        return new Table("time-" + noun, "Milliseconds for an allocation, by number of " + noun, caption, table);
    }

    private static TextTable.Cell milliseconds(double seconds, int digits) {
        return Double.isNaN(seconds) ? printed(UNSOLVED) : TextTable.number(1000 * seconds, digits);
    }

    private static TextTable.Cell printed(String value) {
        return new TextTable.Cell(!value.equals(UNSOLVED), List.of(value));
    }
}
