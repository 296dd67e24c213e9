package org.simtestbed.plots.internal.figures;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Profiles;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.plots.internal.Axis;
import org.simtestbed.plots.internal.Chart;
import org.simtestbed.plots.internal.Datum;
import org.simtestbed.plots.internal.Mark;
import org.simtestbed.plots.internal.Style;

/** Charts across problems. */
record OverviewCharts(Brief brief) {
    private static final int MOST_NAMED = 5;

    Chart solveTime(ProblemAnalysis problem) {
        Brief.requireValues(problem, Quantity.NORMALIZED);
        Profiles profiles = brief.analysis()
                .select(List.of(problem.label()), List.of())
                .profiles()
                .orElseThrow();
        Chart chart = new Chart(
                problem.label() + ": solve times", budgetShare(), Axis.of("Share of runs solved", Axis.Trait.SHARE));
        return brief.curves(chart, problem, pair -> profiles.of(pair.solver(), Profiles.Kind.CDF))
                .note(brief.counts(problem.pairs()))
                .note(brief.bootstrapNote("Bands"))
                .note(brief.solvedNote(List.of(problem)));
    }

    Chart solvability() {
        Profiles profiles = profiles();
        Chart chart =
                new Chart("Solvability profile" + kind(), budgetShare(), Axis.of(solvedTitle(), Axis.Trait.SHARE));
        profiles.solvers()
                .forEach(solver -> chart.add(Mark.listed(
                        Mark.Kind.STEP,
                        solver,
                        brief.style(solver),
                        Datum.along(profiles.of(solver, brief.options().profile())))));
        return describe(chart, profiles);
    }

    Chart difference() {
        Profiles profiles = profiles();
        String reference = brief.options()
                .reference()
                .map(label -> brief.analysis().manifest().solver(label).label())
                .orElse(profiles.solvers().get(0));
        if (profiles.solvers().size() < 2 || !profiles.solvers().contains(reference)) {
            throw new Brief.NotDrawable(
                    "a difference profile needs " + reference + " and another solver on the same problems");
        }
        Chart chart = new Chart(
                        "Difference profile" + kind() + " against " + reference,
                        budgetShare(),
                        Axis.of("Difference in " + solvedTitle().toLowerCase(Locale.ROOT)))
                .rule(Datum.at(Double.NaN, 0));
        profiles.solvers().stream()
                .filter(solver -> !solver.equals(reference))
                .forEach(solver -> chart.add(Mark.listed(
                        Mark.Kind.STEP,
                        solver,
                        brief.style(solver),
                        Datum.along(profiles.difference(
                                solver, reference, brief.options().profile())))));
        return describe(chart.note("Above 0 is better than the reference."), profiles);
    }

    Chart area() {
        Chart chart = scatter(
                "Area under the progress curve",
                "area",
                pair -> List.of(pair.summary().area(), pair.summary().areaDeviation()));
        boolean aware = brief.statistics().requireFeasible()
                && brief.analysis().problems().stream().anyMatch(ProblemAnalysis::isConstrained);
        return aware ? chart.note("An infeasible solution counts as no progress. " + brief.feasibleNote()) : chart;
    }

    Chart terminalScatter() {
        Chart chart = scatter(
                "Share of the initial gap left at the end",
                "final gap",
                pair -> pair.finalMeanAndDeviation(Quantity.NORMALIZED));
        return brief.analysis().problems().stream().anyMatch(ProblemAnalysis::isConstrained)
                ? chart.note("Infeasible solutions are included.")
                : chart;
    }

    Chart ranks() {
        Ranking ranking = brief.analysis()
                .ranking()
                .orElseThrow(() -> new Brief.NotDrawable("ranks need two solvers that share two problems"));
        List<String> solvers = ranking.solvers();
        Chart chart = new Chart(
                "Mean ranks over " + Numbers.count(ranking.problems().size(), "problem"),
                Axis.of("Mean rank (1 is best)"),
                Axis.ofCategories(solvers));
        List<List<String>> groups =
                ranking.groups().stream().filter(group -> group.size() > 1).toList();
        double gap = 0.025 * (solvers.size() - 1);
        for (int k = 0; k < groups.size(); k++) {
            double x = solvers.size() + (k + 1) * gap;
            int first = solvers.indexOf(groups.get(k).get(0));
            chart.add(Mark.listed(
                    Mark.Kind.LINE,
                    "cannot be told apart",
                    Style.NEUTRAL.weighing(1.8),
                    List.of(
                            Datum.at(x, first - 0.2),
                            Datum.at(x, first + groups.get(k).size() - 0.8))));
        }
        for (int row = 0; row < solvers.size(); row++) {
            double rank = ranking.meanRanks()[row];
            chart.add(Mark.unlisted(
                    Mark.Kind.POINTS,
                    solvers.get(row),
                    brief.style(solvers.get(row)).weighing(1.8),
                    List.of(Datum.at(rank, row).named(Numbers.fixed(rank, 2)))));
        }
        return chart.rule(Datum.at(1, Double.NaN))
                .note(brief.counts(brief.analysis().pairs()))
                .note("Friedman's test: p\u00A0=\u00A0" + Numbers.rounded(ranking.pValue(), 2)
                        + ". Nemenyi's critical difference at " + brief.level() + ": "
                        + Numbers.fixed(ranking.criticalDifference(), 2) + "." + leftOut(ranking.problems(), solvers));
    }

    Chart sweep(MainEffect effect) {
        return new SweepChart(effect)
                .chart()
                .note(brief.counts(brief.analysis().pairs()))
                .note(brief.bootstrapNote("Bars"))
                .note("Final solutions count whether feasible or not.");
    }

    private Chart scatter(String title, String what, Function<PairAnalysis, List<Estimate>> meanAndDeviation) {
        List<ProblemAnalysis> problems = brief.analysis().problems().stream()
                .filter(problem -> problem.whyNotNormalized().isEmpty())
                .toList();
        if (problems.isEmpty()) {
            throw noGap();
        }
        if (brief.analysis().manifest().protocol().macroreplications() < 2) {
            throw new Brief.NotDrawable("a standard deviation needs two macroreplications");
        }
        Chart chart = new Chart(
                title,
                Axis.of("Mean " + what + " (lower is better)", Axis.Trait.FROM_ZERO, Axis.Trait.HEAVY_TAILED),
                Axis.of("Standard deviation over runs", Axis.Trait.FROM_ZERO, Axis.Trait.HEAVY_TAILED));
        for (String solver : brief.analysis().solvers()) {
            List<Datum> points = problems.stream()
                    .filter(problem -> problem.solvers().contains(solver))
                    .map(problem -> {
                        List<Estimate> both = meanAndDeviation.apply(problem.pair(solver));
                        return Datum.at(both.get(0).value(), both.get(1).value())
                                .withX(both.get(0).interval())
                                .withY(both.get(1).interval())
                                .named(problem.label());
                    })
                    .toList();
            chart.add(Mark.listed(Mark.Kind.POINTS, solver, brief.style(solver), points));
        }
        return chart.note(brief.counts(brief.analysis().pairs()))
                .note(brief.bootstrapNote("Bars")
                        + leftOut(
                                problems.stream().map(ProblemAnalysis::label).toList(),
                                brief.analysis().solvers()));
    }

    private Chart describe(Chart chart, Profiles profiles) {
        Analysis used = brief.analysis().select(profiles.problems(), profiles.solvers());
        return chart.note(Numbers.count(profiles.problems().size(), "problem") + ", " + brief.counts(used.pairs()))
                .note(brief.bootstrapNote("Bands"))
                .note(brief.solvedNote(used.problems()) + leftOut(profiles.problems(), profiles.solvers()));
    }

    private String leftOut(List<String> problems, List<String> solvers) {
        List<String> missing = Stream.concat(
                        brief.analysis().problems().stream()
                                .map(ProblemAnalysis::label)
                                .filter(label -> !problems.contains(label)),
                        brief.analysis().solvers().stream().filter(label -> !solvers.contains(label)))
                .toList();
        return missing.isEmpty()
                ? ""
                : " Left out: " + String.join(", ", missing.subList(0, Math.min(MOST_NAMED, missing.size())))
                        + (missing.size() > MOST_NAMED ? " and " + (missing.size() - MOST_NAMED) + " more." : ".");
    }

    private Profiles profiles() {
        return brief.analysis().profiles().orElseThrow(this::noGap);
    }

    private Brief.NotDrawable noGap() {
        ProblemAnalysis first = brief.analysis().problems().get(0);
        return new Brief.NotDrawable("no problem has normalized values; on " + first.label() + ", "
                + first.whyNotNormalized().orElseThrow());
    }

    private String kind() {
        return brief.options().profile() == Profiles.Kind.CDF
                ? ""
                : " (" + Numbers.exact(brief.statistics().quantile()) + "-quantile)";
    }

    private String solvedTitle() {
        return brief.options().profile() == Profiles.Kind.CDF ? "Share of runs solved" : "Share of problems solved";
    }

    private static Axis budgetShare() {
        return Axis.of("Share of the budget spent", Axis.Trait.TIGHT, Axis.Trait.SHARE);
    }
}
