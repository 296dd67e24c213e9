package org.simtestbed.plots.internal.figures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Chart;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;

/** Finds the figures of one type that an analysis has, and names their files. */
public record FigurePlanner(ChartContext context, FigureType type, String variant) {
    // As many as have a look of their own.
    private static final int MOST_SOLVERS = 210;

    /** Returns a figure for each problem, pair or factor. The variant ends their names, to tell options apart. */
    public static List<PlannedFigure> plan(Analysis whole, FigureType type, FigureOptions options, String variant) {
        check(options, whole.manifest());
        Analysis shown = whole.select(List.of(options.problems()), List.of(options.solvers()));
        return new FigurePlanner(new ChartContext(shown, options), type, variant).plan();
    }

    /** Returns the end of a file name that tells changed settings apart; empty if there are none. */
    public static String variantOf(Record base, Record changed) {
        List<FactorInfo> unchanged = Factors.describe(base);
        String text = Factors.describe(changed).stream()
                .filter(factor -> !unchanged.contains(factor) && !factor.name().equals("formats"))
                .map(factor -> factor.type().equals("choice") && !factor.name().endsWith("scale")
                        ? factor.text()
                        : factor.text().equals("true") ? factor.name() : factor.name() + " " + factor.text())
                .collect(Collectors.joining(" "));
        boolean faithful = text.matches("[a-z_ ]{0,40}");
        String digest = faithful ? "" : "-" + Digest.of(text).substring(0, 4);
        return text.isEmpty() ? "" : "_" + Names.slug(text) + digest;
    }

    /** Refuses options that name what an experiment lacks. */
    public static void check(FigureOptions figure, Manifest manifest) {
        requireKnown("problems", Arrays.stream(figure.problems()), manifest::problem);
        requireKnown("solvers", Arrays.stream(figure.solvers()), manifest::solver);
        requireKnown("reference", figure.reference().stream(), manifest::solver);
        int count = manifest.protocol().macroreplications();
        Arrays.stream(figure.runs()).filter(run -> run >= count).findFirst().ifPresent(run -> {
            throw InputException.about(
                    "runs", "there is no macroreplication " + run + "; they count from 0 to " + (count - 1));
        });
    }

    private static void requireKnown(String key, Stream<String> labels, Consumer<String> find) {
        try {
            labels.forEach(find);
        } catch (InputException e) {
            throw e.under(List.of(key));
        }
    }

    private List<PlannedFigure> plan() {
        OverviewCharts overview = new OverviewCharts(context);
        return switch (type) {
            case PROGRESS -> perProblem(problem -> new ProgressCharts(context, problem).progress());
            case TERMINAL -> perProblem(problem -> new ProgressCharts(context, problem).terminal());
            case FALSE_SELECTION -> perProblem(problem -> new ProgressCharts(context, problem).falseSelection());
            case SOLVE_TIME -> perProblem(overview::solveTime);
            case FEASIBLE_SHARE -> perProblem(problem -> new FeasibilityCharts(context, problem).share());
            case VIOLATION -> perProblem(problem -> new FeasibilityCharts(context, problem).violation());
            case FEASIBILITY_BANDS -> perProblem(problem -> new FeasibilityCharts(context, problem).bands());
            case ATTAINMENT -> perProblem(problem -> new FeasibilityCharts(context, problem).attainment());
            case TERMINAL_FEASIBILITY -> perProblem(problem -> new FeasibilityCharts(context, problem).terminal());
            case CONSTRAINTS -> perPair((problem, pair) -> new FeasibilityCharts(context, problem).constraints(pair));
            case PROGRESS_FEASIBILITY ->
                perPair((problem, pair) -> new RunCharts(context, problem, pair).colouredProgress());
            case OBJECTIVE_FEASIBILITY -> perPair((problem, pair) -> new RunCharts(context, problem, pair).scatter());
            case SOLVABILITY -> once(overview::solvability);
            case DIFFERENCE -> once(overview::difference);
            case AREA -> once(overview::area);
            case TERMINAL_SCATTER -> once(overview::terminalScatter);
            case RANKS -> once(overview::ranks);
            case SWEEP -> Lists.map(MainEffect.of(context.analysis()), effect -> sweep(effect, overview));
        };
    }

    private List<PlannedFigure> once(Supplier<Chart> chart) {
        return List.of(planned("", null, null, chart));
    }

    private List<PlannedFigure> perProblem(Function<ProblemAnalysis, Chart> chart) {
        return Lists.map(
                context.analysis().problems(),
                problem -> planned(part(problem.label()), problem.label(), null, () -> chart.apply(problem)));
    }

    private List<PlannedFigure> perPair(BiFunction<ProblemAnalysis, PairAnalysis, Chart> chart) {
        List<PlannedFigure> figures = new ArrayList<>();
        for (ProblemAnalysis problem : context.analysis().problems()) {
            for (PairAnalysis pair : problem.pairs()) {
                String subject = part(problem.label()) + part(pair.solver());
                figures.add(planned(subject, problem.label(), pair.solver(), () -> chart.apply(problem, pair)));
            }
        }
        return figures;
    }

    private PlannedFigure sweep(MainEffect effect, OverviewCharts overview) {
        String subject = part(effect.subject()) + "_" + Names.slug(effect.swept()) + "_" + Names.slug(effect.factor());
        boolean ofProblem = context.analysis().problems().stream()
                .map(ProblemAnalysis::label)
                .anyMatch(effect.subject()::equals);
        return planned(subject, ofProblem ? effect.subject() : null, null, () -> overview.sweep(effect));
    }

    private PlannedFigure planned(
            String subject, @Nullable String problem, @Nullable String solver, Supplier<Chart> chart) {
        Supplier<Chart> checked = () -> {
            boolean showsAllSolvers = type != FigureType.SWEEP && solver == null;
            if (showsAllSolvers && context.analysis().solvers().size() > MOST_SOLVERS) {
                throw new NotDrawable(
                        "a figure holds at most " + MOST_SOLVERS + " solvers; choose some with the option solvers");
            }
            return chart.get();
        };
        String name = type + subject + variant;
        return new PlannedFigure(
                type, name, Optional.ofNullable(problem), Optional.ofNullable(solver), context.options(), checked);
    }

    // Labels that differ only in what a file name cannot hold must still get names of their own.
    private String part(String label) {
        Manifest manifest = context.analysis().manifest();
        String slug = Names.slug(label);
        boolean shared = Stream.concat(
                        manifest.problems().stream().map(Manifest.ProblemInfo::label),
                        manifest.solvers().stream().map(Manifest.SolverInfo::label))
                .anyMatch(other -> !other.equals(label) && Names.slug(other).equals(slug));
        return "_" + slug + (shared ? "-" + Digest.of(label).substring(0, 8) : "");
    }
}
