package org.simtestbed.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Profiles;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.FigureType;
import org.simtestbed.plots.Format;
import org.simtestbed.plots.internal.figures.FigurePlanner;
import org.simtestbed.plots.internal.figures.PlannedFigure;

/** What a report is to hold, checked against its experiment before anything is run or drawn. */
public final class ReportPlan {
    private static final String TYPE = "type";
    private static final int MOST_WITH_USUAL_FIGURES = 64;
    private static final int MOST_PAIRS_WITH_USUAL_FIGURES = 256;
    private static final int MOST_PAIRS_WITH_OWN_FIGURES = 32;
    private static final int MOST_USUAL_SWEEPS = 64;
    private static final String CHOOSE = "; choose some with the options problems and solvers";

    private record Request(FigureType type, ReportOptions options) {}

    private final ReportRequest request;
    private final Manifest manifest;
    private final ReportOptions options;
    private final List<Request> listed = new ArrayList<>();

    /** Reads a request, and refuses an option that is wrong or names what the experiment lacks. */
    public ReportPlan(ReportRequest request, Manifest manifest) {
        this.request = request;
        this.manifest = manifest;
        ReportOptions defaults = Factors.change(
                ReportOptions.DEFAULT, Factors.settings(AnalysisOptions.defaultsOf(manifest.protocol())));
        options = Factors.change(defaults, request.options());
        check(options);
        for (List<Setting> figure : request.figures()) {
            try {
                FigureType type = Lists.find(figure, ReportPlan::isType)
                        .map(setting -> type(setting.text()))
                        .orElseThrow(() -> new InputException("it needs a type"));
                ReportOptions own = Factors.change(inherited(), Lists.filter(figure, setting -> !isType(setting)));
                check(own);
                listed.add(new Request(type, own));
            } catch (InputException e) {
                throw e.at("figure " + (listed.size() + 1));
            }
        }
    }

    /** Returns the options that all figures and tables start from. */
    public ReportOptions options() {
        return options;
    }

    /** Returns this plan with some of those options changed. */
    public ReportPlan with(List<Setting> changes) {
        return new ReportPlan(completed(Factors.change(options, changes)), manifest);
    }

    /** Returns the request with every default filled in, for the results folder to keep. */
    public ReportRequest completed() {
        return completed(options);
    }

    private ReportRequest completed(ReportOptions all) {
        return new ReportRequest(Factors.settings(all), request.figures());
    }

    /**
     * Draws the figures of one type with some options changed, saves them in a folder, and returns the files. Their
     * names tell the changes apart, so that no figure of the report is replaced by a different one.
     */
    public List<Path> plot(Results results, FigureType type, List<Setting> changes, Path folder, int threads) {
        ReportOptions changed = Factors.change(inherited(), changes);
        check(changed);
        Analysis analysis = Analysis.of(results, changed.analysis(), threads);
        List<Figure> figures = PlannedFigure.drawAll(type, plan(analysis, new Request(type, changed)), threads);
        return Workers.map(figures.size(), threads, k -> figures.get(k).saveIn(folder, List.of(changed.formats())))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** A figure of the report, the formats to save it in, and whether the user asked for it by name. */
    record Item(PlannedFigure planned, List<Format> formats, boolean listed) {}

    /** Returns the report's figures, and tells which of the usual ones are left out because there would be too many. */
    List<Item> items(Analysis analysis, Consumer<String> omissions) {
        Analysis shown = analysis.select(
                List.of(options.figure().problems()), List.of(options.figure().solvers()));
        boolean crowded = Math.max(shown.problems().size(), shown.solvers().size()) > MOST_WITH_USUAL_FIGURES
                || shown.pairs().size() > MOST_PAIRS_WITH_USUAL_FIGURES;
        int constrainedPairs = shown.problems().stream()
                .filter(ProblemAnalysis::isConstrained)
                .mapToInt(problem -> problem.pairs().size())
                .sum();
        boolean crowdedByPairs = constrainedPairs > MOST_PAIRS_WITH_OWN_FIGURES;
        List<Request> requests = new ArrayList<>();
        if (options.standardFigures()) {
            standard()
                    .filter(usual -> usual.type() == FigureType.SWEEP || !crowded)
                    .forEach(requests::add);
            if (crowded) {
                omissions.accept("The usual figures, with more than " + MOST_WITH_USUAL_FIGURES
                        + " problems or solvers, or " + MOST_PAIRS_WITH_USUAL_FIGURES + " pairs" + CHOOSE);
            } else if (crowdedByPairs) {
                omissions.accept("The usual figures of single pairs, with more than " + MOST_PAIRS_WITH_OWN_FIGURES
                        + " pairs under stochastic constraints" + CHOOSE);
            }
        }
        requests.addAll(listed);
        Map<String, Item> items = new LinkedHashMap<>();
        Map<List<FactorInfo>, Analysis> analyses = new HashMap<>();
        for (Request wanted : requests) {
            boolean named = listed.contains(wanted);
            // Other options can mean reading every run again, so figures that agree in them share one analysis.
            AnalysisOptions own = wanted.options().analysis();
            Analysis source = analyses.computeIfAbsent(Factors.describe(own), key -> analysis.with(own));
            List<PlannedFigure> figures = plan(source, wanted);
            if (!named && wanted.type() == FigureType.SWEEP && figures.size() > MOST_USUAL_SWEEPS) {
                omissions.accept("The figures of type sweep after the first " + MOST_USUAL_SWEEPS + CHOOSE);
                figures = figures.subList(0, MOST_USUAL_SWEEPS);
            }
            List<Format> formats = List.of(wanted.options().formats());
            for (PlannedFigure planned : figures) {
                boolean crowdedOut = crowdedByPairs && planned.solver().isPresent();
                if (named || (!crowdedOut && saysSomething(planned, analysis))) {
                    items.put(planned.name(), new Item(planned, formats, named));
                }
            }
        }
        return List.copyOf(items.values());
    }

    private void check(ReportOptions chosen) {
        FigurePlanner.check(chosen.figure(), manifest);
        Protocol protocol = manifest.protocol();
        if (chosen.analysis().feasible() == Standard.CHECKED && !protocol.isChecked()) {
            throw InputException.about(
                    "feasible",
                    "checked needs the replications of the protocol checked, but this experiment has the protocol "
                            + Names.of(protocol.kind()) + "; choose another meaning, or run it anew");
        }
    }

    private List<PlannedFigure> plan(Analysis analysis, Request wanted) {
        String variant = FigurePlanner.variantOf(inherited(), wanted.options());
        return FigurePlanner.plan(analysis, wanted.type(), wanted.options().figure(), variant);
    }

    private Stream<Request> standard() {
        ReportOptions base = inherited();
        ReportOptions quantile = Factors.change(base, List.of(new Setting("profile", Profiles.Kind.QUANTILE)));
        return Arrays.stream(FigureType.values())
                .flatMap(type -> (type == FigureType.SOLVABILITY ? Stream.of(base, quantile) : Stream.of(base))
                        .map(chosen -> new Request(type, chosen)));
    }

    // On a continuous domain no run hits the optimum, and the figure of false selection would say nothing.
    private static boolean saysSomething(PlannedFigure planned, Analysis analysis) {
        if (planned.type() != FigureType.FALSE_SELECTION) {
            return true;
        }
        return analysis.problem(planned.problem().orElseThrow()).pairs().stream()
                .anyMatch(pair ->
                        pair.falseSelection().at(Double.POSITIVE_INFINITY).value() < 1);
    }

    // The section's own title is that of the page.
    private ReportOptions inherited() {
        return Factors.change(options, List.of(new Setting("title", Optional.empty())));
    }

    private static FigureType type(String name) {
        try {
            return Names.constant("figure type", name, FigureType.class);
        } catch (InputException e) {
            throw e.under(List.of(TYPE));
        }
    }

    private static boolean isType(Setting setting) {
        return Names.same(setting.name(), TYPE);
    }
}
