package org.simtestbed.plots.internal.figures;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.MainEffect;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureOptions;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.internal.Chart;

/** A figure that is yet to be drawn, so that many can be drawn at once. */
record Draft(
        FigureType type,
        String name,
        Optional<String> problem,
        Optional<String> solver,
        FigureOptions options,
        Supplier<Chart> chart) {
    // As many as have a look of their own.
    private static final int MOST_SOLVERS = 210;

    /**
     * Returns a draft for each problem, pair or factor that a type shows.
     *
     * @param variant ends the names, to tell them from those of the same type under other options
     */
    static List<Draft> of(Analysis whole, FigureType type, FigureOptions options, String variant) {
        check(options, whole.manifest());
        return new Drafter(
                        new Brief(whole.select(List.of(options.problems()), List.of(options.solvers())), options),
                        type,
                        variant)
                .drafts();
    }

    /** Returns the end of a file name that tells changed settings apart; empty if there are none. */
    static String variant(Record base, Record changed) {
        List<FactorInfo> unchanged = Factors.describe(base);
        String text = Factors.describe(changed).stream()
                .filter(factor -> !unchanged.contains(factor) && !factor.name().equals("formats"))
                .map(factor -> factor.type().equals("choice") && !factor.name().endsWith("scale")
                        ? factor.text()
                        : factor.text().equals("true") ? factor.name() : factor.name() + " " + factor.text())
                .collect(Collectors.joining(" "));
        boolean faithful = text.matches("[a-z_ ]{0,40}");
        return text.isEmpty()
                ? ""
                : "_" + Names.slug(text)
                        + (faithful ? "" : "-" + Digest.of(text).substring(0, 4));
    }

    /**
     * Draws the figure.
     *
     * @throws Brief.NotDrawable if the results do not allow it
     */
    Figure draw() {
        Chart drawn = chart.get();
        String title = options.title()
                .map(given -> Names.same(given, "none") ? "" : given)
                .orElse(drawn.title());
        drawn.restyle(
                title,
                drawn.x().overridden(options.xScale(), options.xRange()),
                drawn.y().overridden(options.yScale(), options.yRange()));
        try {
            return new DrawnFigure(name, drawn, options.size(), problem, solver);
        } catch (InputException e) {
            throw new Brief.NotDrawable(String.valueOf(e.getMessage()));
        }
    }

    private record Drafter(Brief brief, FigureType type, String variant) {
        List<Draft> drafts() {
            OverviewCharts overview = new OverviewCharts(brief);
            return switch (type) {
                case PROGRESS -> perProblem(problem -> new ProgressCharts(brief, problem).progress());
                case TERMINAL -> perProblem(problem -> new ProgressCharts(brief, problem).terminal());
                case FALSE_SELECTION -> perProblem(problem -> new ProgressCharts(brief, problem).falseSelection());
                case SOLVE_TIME -> perProblem(overview::solveTime);
                case FEASIBLE_SHARE -> perProblem(problem -> new FeasibilityCharts(brief, problem).share());
                case VIOLATION -> perProblem(problem -> new FeasibilityCharts(brief, problem).violation());
                case FEASIBILITY_BANDS -> perProblem(problem -> new FeasibilityCharts(brief, problem).bands());
                case ATTAINMENT -> perProblem(problem -> new FeasibilityCharts(brief, problem).attainment());
                case TERMINAL_FEASIBILITY -> perProblem(problem -> new FeasibilityCharts(brief, problem).terminal());
                case CONSTRAINTS -> perPair((problem, pair) -> new FeasibilityCharts(brief, problem).constraints(pair));
                case PROGRESS_FEASIBILITY ->
                    perPair((problem, pair) -> new RunCharts(brief, problem, pair).colouredProgress());
                case OBJECTIVE_FEASIBILITY -> perPair((problem, pair) -> new RunCharts(brief, problem, pair).scatter());
                case SOLVABILITY -> once(overview::solvability);
                case DIFFERENCE -> once(overview::difference);
                case AREA -> once(overview::area);
                case TERMINAL_SCATTER -> once(overview::terminalScatter);
                case RANKS -> once(overview::ranks);
                case SWEEP -> perEffect(overview);
            };
        }

        private List<Draft> once(Supplier<Chart> chart) {
            return List.of(draft("", Optional.empty(), Optional.empty(), chart));
        }

        private List<Draft> perProblem(Function<ProblemAnalysis, Chart> chart) {
            return brief.analysis().problems().stream()
                    .map(problem -> draft(
                            part(problem.label()),
                            Optional.of(problem.label()),
                            Optional.empty(),
                            () -> chart.apply(problem)))
                    .toList();
        }

        private List<Draft> perPair(BiFunction<ProblemAnalysis, PairAnalysis, Chart> chart) {
            return brief.analysis().problems().stream()
                    .flatMap(problem -> problem.pairs().stream()
                            .map(pair -> draft(
                                    part(problem.label()) + part(pair.solver()),
                                    Optional.of(problem.label()),
                                    Optional.of(pair.solver()),
                                    () -> chart.apply(problem, pair))))
                    .toList();
        }

        private List<Draft> perEffect(OverviewCharts overview) {
            List<String> problems = brief.analysis().problems().stream()
                    .map(ProblemAnalysis::label)
                    .toList();
            return MainEffect.of(brief.analysis()).stream()
                    .map(effect -> draft(
                            part(effect.subject()) + "_" + Names.slug(effect.swept()) + "_"
                                    + Names.slug(effect.factor()),
                            Optional.of(effect.subject()).filter(problems::contains),
                            Optional.empty(),
                            () -> overview.sweep(effect)))
                    .toList();
        }

        private Draft draft(String subject, Optional<String> problem, Optional<String> solver, Supplier<Chart> chart) {
            Supplier<Chart> checked = () -> {
                if (type != FigureType.SWEEP
                        && solver.isEmpty()
                        && brief.analysis().solvers().size() > MOST_SOLVERS) {
                    throw new Brief.NotDrawable(
                            "a figure holds at most " + MOST_SOLVERS + " solvers; choose some with the option solvers");
                }
                return chart.get();
            };
            return new Draft(type, type + subject + variant, problem, solver, brief.options(), checked);
        }

        // Labels that differ only in what a file name cannot hold must still get names of their own.
        private String part(String label) {
            Manifest manifest = brief.analysis().manifest();
            String slug = Names.slug(label);
            boolean shared = Stream.concat(
                            manifest.problems().stream().map(Manifest.ProblemInfo::label),
                            manifest.solvers().stream().map(Manifest.SolverInfo::label))
                    .anyMatch(other -> !other.equals(label) && Names.slug(other).equals(slug));
            return "_" + slug + (shared ? "-" + Digest.of(label).substring(0, 8) : "");
        }
    }

    /** Refuses options that name what an experiment lacks. */
    static void check(FigureOptions figure, Manifest manifest) {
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
}
