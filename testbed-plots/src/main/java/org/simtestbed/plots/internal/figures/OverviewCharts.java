package org.simtestbed.plots.internal.figures;

import java.util.ArrayList;
import java.util.List;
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
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.chart.Datum;
import org.simtestbed.internal.chart.Mark;
import org.simtestbed.internal.chart.Style;
import org.simtestbed.internal.text.Names;

/** Charts across problems. */
record OverviewCharts(ChartContext context) {
    private static final int MOST_NAMED = 5;

    Chart solveTime(ProblemAnalysis problem) {
        ChartContext.requireValues(problem, Quantity.NORMALIZED);
        Analysis alone = context.analysis().select(List.of(problem.label()), List.of());
        Profiles profiles = alone.profiles().orElseThrow();
        Axis solved = Axis.of("Share of runs solved", Axis.Trait.SHARE);
        Chart chart = context.chart(problem, "solve times", budgetShare(), solved);
        return context.curves(chart, problem.solvers(), solver -> profiles.of(solver, Profiles.Kind.CDF))
                .note(context.bootstrapNote("Bands"))
                .note(context.solvedNote(List.of(problem)));
    }

    Chart solvability() {
        Profiles profiles = profiles();
        Profiles.Kind kind = context.options().profile();
        Axis solved = Axis.of("Share of " + counted() + " solved", Axis.Trait.SHARE);
        Chart chart = new Chart("Solvability profile" + quantile(), budgetShare(), solved);
        return describe(context.curves(chart, profiles.solvers(), solver -> profiles.of(solver, kind)), profiles);
    }

    Chart difference() {
        Profiles profiles = profiles();
        String reference = context.options()
                .reference()
                .map(label -> context.analysis().manifest().solver(label).label())
                .orElse(profiles.solvers().get(0));
        if (profiles.solvers().size() < 2 || !profiles.solvers().contains(reference)) {
            throw new NotDrawable(
                    "a difference profile needs " + reference + " and another solver on the same problems");
        }
        Profiles.Kind kind = context.options().profile();
        Axis difference = Axis.of("Difference in share of " + counted() + " solved");
        Chart chart = new Chart("Difference profile" + quantile() + " against " + reference, budgetShare(), difference);
        chart.rule(Datum.at(Double.NaN, 0));
        List<String> others = new ArrayList<>(profiles.solvers());
        others.remove(reference);
        context.curves(chart, others, solver -> profiles.difference(solver, reference, kind));
        return describe(chart.note("Above 0 is better than the reference."), profiles);
    }

    Chart area() {
        Function<PairAnalysis, List<Estimate>> area =
                pair -> List.of(pair.summary().area(), pair.summary().areaDeviation());
        Chart chart = scatter("Area under the progress curve", "area", area);
        boolean aware = context.analysisOptions().requireFeasible() && hasConstraints();
        return aware ? chart.note("An infeasible solution counts as no progress. " + context.feasibleNote()) : chart;
    }

    Chart terminalScatter() {
        Function<PairAnalysis, List<Estimate>> gap = pair -> pair.finalMeanAndDeviation(Quantity.NORMALIZED);
        Chart chart = scatter("Share of the initial gap left at the end", "final gap", gap);
        return hasConstraints() ? chart.note("Infeasible solutions are included.") : chart;
    }

    Chart ranks() {
        Ranking ranking = context.analysis()
                .ranking()
                .orElseThrow(() -> new NotDrawable("ranks need two solvers that share two problems"));
        List<String> solvers = ranking.solvers();
        String title = "Mean ranks over " + Numbers.count(ranking.problems().size(), "problem");
        Chart chart = new Chart(title, Axis.of("Mean rank (1 is best)"), Axis.ofCategories(solvers));
        List<List<String>> groups = Lists.filter(ranking.groups(), group -> group.size() > 1);
        double gap = 0.025 * (solvers.size() - 1);
        for (int k = 0; k < groups.size(); k++) {
            double x = solvers.size() + (k + 1) * gap;
            int first = solvers.indexOf(groups.get(k).get(0));
            int end = first + groups.get(k).size();
            List<Datum> bar = List.of(Datum.at(x, first - 0.2), Datum.at(x, end - 0.8));
            chart.add(Mark.listed(Mark.Kind.LINE, "cannot be told apart", Style.NEUTRAL.weighing(1.8), bar));
        }
        for (int row = 0; row < solvers.size(); row++) {
            double rank = ranking.meanRanks()[row];
            Style style = context.style(solvers.get(row)).weighing(1.8);
            Datum point = Datum.at(rank, row).named(Numbers.fixed(rank, 2));
            chart.add(Mark.unlisted(Mark.Kind.POINTS, solvers.get(row), style, List.of(point)));
        }
        return chart.rule(Datum.at(1, Double.NaN))
                .note(context.counts(context.analysis().pairs()))
                .note("Paired tests, at " + context.level() + " for all together."
                        + leftOut(ranking.problems(), solvers))
                .note(ranking.caveat().orElse(""));
    }

    Chart sweep(MainEffect effect) {
        return new SweepChart(effect)
                .chart()
                .note(context.counts(context.analysis().pairs()))
                .note(context.bootstrapNote("Bars"))
                .note("Final solutions count whether feasible or not.");
    }

    private Chart scatter(String title, String what, Function<PairAnalysis, List<Estimate>> meanAndDeviation) {
        List<ProblemAnalysis> problems = Lists.filter(
                context.analysis().problems(),
                problem -> problem.whyNotNormalized().isEmpty());
        if (problems.isEmpty()) {
            throw noGap();
        }
        if (context.analysis().manifest().protocol().macroreplications() < 2) {
            throw new NotDrawable("a standard deviation needs two macroreplications");
        }
        Chart chart = new Chart(
                title,
                Axis.of("Mean " + what + " (lower is better)", Axis.Trait.FROM_ZERO, Axis.Trait.HEAVY_TAILED),
                Axis.of("Standard deviation over runs", Axis.Trait.FROM_ZERO, Axis.Trait.HEAVY_TAILED));
        for (String solver : context.analysis().solvers()) {
            List<Datum> points = new ArrayList<>();
            for (ProblemAnalysis problem : problems) {
                if (problem.solvers().contains(solver)) {
                    List<Estimate> both = meanAndDeviation.apply(problem.pair(solver));
                    Datum point = Datum.at(both.get(0).value(), both.get(1));
                    points.add(point.withX(both.get(0).interval()).named(problem.label()));
                }
            }
            chart.add(Mark.listed(Mark.Kind.POINTS, solver, context.style(solver), points));
        }
        List<String> shown = Lists.map(problems, ProblemAnalysis::label);
        return chart.note(context.counts(context.analysis().pairs()))
                .note(context.bootstrapNote("Bars")
                        + leftOut(shown, context.analysis().solvers()));
    }

    private Chart describe(Chart chart, Profiles profiles) {
        Analysis used = context.analysis().select(profiles.problems(), profiles.solvers());
        return chart.note(Numbers.count(profiles.problems().size(), "problem") + ", " + context.counts(used.pairs()))
                .note(context.bootstrapNote("Bands"))
                .note(context.solvedNote(used.problems()) + leftOut(profiles.problems(), profiles.solvers()));
    }

    private String leftOut(List<String> problems, List<String> solvers) {
        List<String> missing = new ArrayList<>(context.analysis().solvers());
        missing.removeAll(solvers);
        Stream<String> labels = context.analysis().problems().stream().map(ProblemAnalysis::label);
        missing.addAll(0, labels.filter(label -> !problems.contains(label)).toList());
        return missing.isEmpty() ? "" : " Left out: " + Names.firstFew(missing, MOST_NAMED) + ".";
    }

    private Profiles profiles() {
        return context.analysis().profiles().orElseThrow(this::noGap);
    }

    private NotDrawable noGap() {
        ProblemAnalysis first = context.analysis().problems().get(0);
        return new NotDrawable("no problem has normalized values; on " + first.label() + ", "
                + first.whyNotNormalized().orElseThrow());
    }

    private boolean hasConstraints() {
        return context.analysis().problems().stream().anyMatch(ProblemAnalysis::isConstrained);
    }

    private String quantile() {
        return context.options().profile() == Profiles.Kind.CDF
                ? ""
                : " (" + Numbers.exact(context.analysisOptions().quantile()) + "-quantile)";
    }

    private String counted() {
        return context.options().profile() == Profiles.Kind.CDF ? "runs" : "problems";
    }

    private static Axis budgetShare() {
        return Axis.of("Share of the budget spent", Axis.Trait.TIGHT, Axis.Trait.SHARE);
    }
}
