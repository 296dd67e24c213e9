package org.simtestbed.papers.internal;

import static org.simtestbed.papers.internal.RunStatistics.cell;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextTable;

/** The tables and the false-selection curves of Pasupathy's talk (2012). */
final class ScorePaper implements Paper {

    private static final String RECONSTRUCTED = "The grid of systems is a reconstruction.";

    /** The share of 2,000 runs of the independent implementation that selected wrongly. */
    private record Independent(String problem, long budget, double equal, double scoreSqrt) {

        double of(String allocation) {
            return allocation.equals("equal") ? equal : allocation.equals("score_sqrt") ? scoreSqrt : Double.NaN;
        }
    }

    private static final List<Independent> INDEPENDENT = List.of(
            new Independent("26 systems", 500, 0.25, 0.04),
            new Independent("26 systems", 1000, 0.12, 0.006),
            new Independent("101 systems", 2000, 0.35, 0.013));

    @Override
    public String name() {
        return "score";
    }

    @Override
    public String title() {
        return "SCORE: Pasupathy (2012), a talk on work with Hunter, Lee, Pujowidianto and Chen";
    }

    @Override
    public String remark() {
        return "The talk shows its systems only in a picture. The grid of SELECTION-1 is a reconstruction that fits its"
                + " table, read as gaps times 1,000. The talk also leaves the best system's share open: score takes the"
                + " share with the highest rate, and score_sqrt the root of the sum of the others' squared shares.";
    }

    @Override
    public Findings findings(List<Analysis> results) {
        Analysis analysis = results.get(0);
        return new Findings(
                analysis.problems().stream()
                        .map(problem -> Findings.Picture.of(
                                "false-selection-" + Names.slug(problem.label()), curves(analysis, problem)))
                        .toList(),
                Stream.concat(AllocationTables.gaps().stream(), Stream.of(falseSelection(analysis)))
                        .toList());
    }

    @Override
    public List<Findings.Table> timings() {
        return AllocationTables.timings();
    }

    private static Chart curves(Analysis analysis, ProblemAnalysis problem) {
        Chart chart = new Chart(
                "False selection among " + problem.label(),
                Axis.of("Replications", Axis.Trait.WHOLE_NUMBERS),
                Axis.of("Probability of false selection", Axis.Trait.FROM_ZERO));
        List<PairAnalysis> pairs = problem.pairs();
        for (int k = 0; k < pairs.size(); k++) {
            // At budget 0 every run stands at the initial solution, which no allocation has chosen.
            chart.add(Curves.measured(
                    pairs.get(k).solver(),
                    k,
                    Datum.along(pairs.get(k).falseSelection()).stream()
                            .filter(step -> step.x() > 0)
                            .toList()));
        }
        for (int k = 0; k < pairs.size(); k++) {
            String allocation = pairs.get(k).solver();
            chart.add(Curves.independent(
                    allocation,
                    k,
                    INDEPENDENT.stream()
                            .filter(row -> row.problem().equals(problem.label()) && !Double.isNaN(row.of(allocation)))
                            .map(row -> Datum.at((double) row.budget(), row.of(allocation)))
                            .toList()));
        }
        return chart.note(RECONSTRUCTED)
                .note("The curves start after the first stage.")
                .note(RunStatistics.bandsNote(analysis));
    }

    private static Findings.Table falseSelection(Analysis analysis) {
        TextTable table = new TextTable("Problem", "Replications", "Allocation", "Independent", "Measured");
        for (Independent row : INDEPENDENT) {
            for (PairAnalysis pair : analysis.problem(row.problem()).pairs()) {
                double independent = row.of(pair.solver());
                table.add(
                        row.problem(),
                        cell((double) row.budget(), 0),
                        pair.solver(),
                        TextTable.number(independent, 3),
                        cell(pair.falseSelection().at((double) row.budget()), 3));
            }
        }
        return new Findings.Table(
                "false-selection",
                "Probability of false selection",
                "Over " + RunStatistics.runs(analysis)
                        + ", and over 2,000 independent ones. The talk gives curves but no values. " + RECONSTRUCTED,
                table);
    }
}
