package org.simtestbed.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Ending;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Version;
import org.simtestbed.internal.summary.ReaderTables;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Shell;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.plots.internal.figures.ChartContext;
import org.simtestbed.solver.History;

/** Fills the template of {@code report.html}, which escapes all that it is given. */
record ReportPage(
        Analysis analysis,
        ReportOptions options,
        List<Picture> pictures,
        List<String> undrawn,
        List<String> dataFiles) {
    private static final String COMMAND = "Command";
    private static final String RUNS = "runs.csv";
    private static final String EXPERIMENT = "experiment.json";
    private static final int MOST_ROWS = 1000;
    // The tables that every problem has share twice as many between them, down to this many each.
    private static final int LEAST_SHARE_OF_ROWS = 12;

    /** A drawn figure, with its files relative to the page. */
    record Picture(String title, Optional<String> problem, Optional<String> solver, byte[] svg, List<String> files) {}

    // The template reads these. "Problem" and "solvers" are positions in the experiment, by which the page filters.
    record Choice(int position, String label) {}

    record Link(String path, String text) {}

    record Image(String title, String solvers, String data, List<Link> links) {}

    record Cell(String text, boolean numeric, boolean code) {}

    record Row(String problem, String solvers, List<Cell> cells) {}

    record Grid(String caption, List<Cell> headers, List<Row> rows) {}

    record Section(
            int problem,
            String label,
            String facts,
            String verdict,
            List<String> remarks,
            List<Grid> grids,
            List<Image> images) {}

    record Page(
            String title,
            String facts,
            List<Choice> problemChoices,
            List<Choice> solverChoices,
            List<String> overall,
            List<Grid> overview,
            List<Image> overviewImages,
            List<Section> sections,
            List<Grid> troubles,
            List<Grid> settings,
            List<Link> downloads,
            String version) {}

    void writeTo(Writer out) throws IOException {
        Manifest manifest = analysis.manifest();
        Protocol protocol = manifest.protocol();
        List<Grid> overview = new ArrayList<>(grids(
                "Means over runs, with " + new ChartContext(analysis, options.figure()).intervals(),
                ReaderTables.summary(analysis.problems(), analysis.options()),
                MOST_ROWS,
                "tables/summary.csv"));
        Optional<Ranking> ranking = analysis.ranking();
        ranking.ifPresent(ranks -> overview.addAll(grids(
                "Mean ranks; solvers that share a letter cannot be told apart",
                ReaderTables.ranks(ranks),
                MOST_ROWS,
                "tables/ranks.csv")));
        Page page = new Page(
                options.figure().title().orElse(manifest.name()),
                Numbers.count(analysis.problems().size(), "problem") + ", "
                        + Numbers.count(analysis.solvers().size(), "solver") + ", "
                        + Numbers.count(protocol.macroreplications(), "macroreplication") + ", "
                        + Numbers.count(protocol.postreplications(), "post-replication") + ", seed " + protocol.seed(),
                analysis.problems().stream()
                        .map(problem -> new Choice(problemPosition(problem.label()), problem.label()))
                        .toList(),
                analysis.solvers().stream()
                        .map(solver -> new Choice(solverPosition(solver), solver))
                        .toList(),
                Stream.concat(ranking.map(Ranking::text).stream(), analysis.intervalWarning().stream())
                        .toList(),
                overview,
                images(Optional.empty()),
                analysis.problems().stream().map(this::section).toList(),
                troubles(),
                settings(),
                dataFiles.stream().map(file -> new Link(file, file)).toList(),
                Version.current());
        Mustache.compiler()
                .withLoader(ReportPage::template)
                .compile(template("report"))
                .execute(page, out);
    }

    private static Reader template(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name + ".mustache"))) {
            return new StringReader(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private Section section(ProblemAnalysis problem) {
        Manifest.ProblemInfo info = problem.info();
        List<String> remarks = new ArrayList<>();
        problem.whyNotNormalized()
                .ifPresent(reason -> remarks.add(
                        "Normalized values, areas and solve times are undefined, and the profiles leave this problem out, because "
                                + reason + "."));
        long outside = problem.pairs().stream()
                .mapToLong(PairAnalysis::recommendationsOutside)
                .sum();
        if (outside > 0) {
            remarks.add("Outside the bounds or the deterministic constraints, and so counted as infeasible: "
                    + Numbers.count(outside, "recommendation") + ".");
        }
        List<Grid> grids = new ArrayList<>(problemGrids(
                "Paired comparisons, with " + level() + " intervals",
                ReaderTables.comparisons(List.of(problem)),
                "tables/comparisons.csv"));
        grids.addAll(problemGrids(
                "Feasibility of the final solutions. Elsewhere on this page, feasible means: "
                        + analysis.options().feasibilityRule(),
                ReaderTables.feasibility(List.of(problem)),
                "tables/feasibility.csv"));
        grids.addAll(problemGrids(
                "Runs that ended before their budget",
                endings(problem, ending -> !ending.failed() && !ending.reason().equals(History.BUDGET_SPENT)),
                RUNS));
        String facts =
                info.id() + ": " + Names.of(info.sense()) + ", budget " + Numbers.count(info.budget(), "replication")
                        + ", " + Numbers.count(info.constraints().size(), "stochastic constraint") + "."
                        + problem.baseline()
                                .start()
                                .map(start -> " Objective at the start: " + Numbers.rounded(start.value(), 5) + ".")
                                .orElse("")
                        + problem.baseline()
                                .optimum()
                                .map(best -> (best.origin() == Baseline.Origin.BEST_FOUND
                                                ? " Best feasible found: "
                                                : " Reference optimum: ")
                                        + Numbers.rounded(best.value(), 5) + ".")
                                .orElse("");
        return new Section(
                problemPosition(problem.label()),
                problem.label(),
                facts,
                problem.verdict().text(),
                remarks,
                grids,
                images(Optional.of(problem.label())));
    }

    private List<Grid> troubles() {
        List<Grid> grids = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            grids.addAll(problemGrids("Failed runs on " + problem.label(), endings(problem, Ending::failed), RUNS));
        }
        grids.addAll(grids(
                "To repeat a failed run alone, run its command in the results folder", repeats(), MOST_ROWS, RUNS));
        TextTable skipped = new TextTable("Problem", "Solver", "Why it does not fit");
        analysis.manifest().skipped().forEach(pair -> skipped.add(pair.problem(), pair.solver(), pair.reason()));
        grids.addAll(grids("Skipped pairs", skipped, MOST_ROWS, EXPERIMENT));
        TextTable figures = new TextTable("Figure");
        undrawn.forEach(figures::add);
        grids.addAll(grids("Figures that were asked for and cannot be drawn", figures, undrawn.size(), ""));
        return grids;
    }

    private TextTable repeats() {
        TextTable table = new TextTable("Problem", "Solver", COMMAND);
        for (PairAnalysis pair : analysis.pairs()) {
            pair.failures().stream()
                    .findFirst()
                    .ifPresent(run -> table.add(
                            pair.problem(),
                            pair.solver(),
                            Shell.repeatCommand(".", pair.problem(), pair.solver(), run.macroreplication())));
        }
        return table;
    }

    private static TextTable endings(ProblemAnalysis problem, Predicate<Ending> chosen) {
        TextTable table = new TextTable("Problem", "Solver", "Runs", "Macroreplications", "Why");
        for (PairAnalysis pair : problem.pairs()) {
            pair.endings().stream()
                    .filter(chosen)
                    .forEach(ending -> table.add(
                            problem.label(),
                            pair.solver(),
                            TextTable.number(ending.runs(), 9),
                            ending.macroreplications().stream()
                                            .map(String::valueOf)
                                            .collect(Collectors.joining(", "))
                                    + (ending.runs()
                                                    > ending.macroreplications().size()
                                            ? ", ..."
                                            : ""),
                            switch (ending.likeness()) {
                                case SAME -> ending.reason();
                                case OTHER_NUMBERS ->
                                    ending.reason() + " (in the first; the others differ in their numbers)";
                                case MIXED -> "Other reasons, each in " + RUNS + ". The first: " + ending.reason();
                            }));
        }
        return table;
    }

    private List<Grid> settings() {
        Function<List<Setting>, String> text =
                settings -> settings.stream().map(Setting::toString).collect(Collectors.joining("; "));
        Function<Record, String> factors = record -> text.apply(Factors.settings(record));
        TextTable problems = new TextTable("Problem", "Id", "Factors");
        analysis.manifest()
                .problems()
                .forEach(problem -> problems.add(problem.label(), problem.id(), text.apply(problem.factors())));
        TextTable solvers = new TextTable("Solver", "Id", "Factors");
        analysis.manifest()
                .solvers()
                .forEach(solver -> solvers.add(solver.label(), solver.id(), text.apply(solver.factors())));
        TextTable rest = new TextTable("Part", "Settings")
                .add("Protocol", factors.apply(analysis.manifest().protocol()))
                .add("Analysis", factors.apply(analysis.options()));
        return Stream.of(
                        grids("Problems", problems, MOST_ROWS, EXPERIMENT),
                        grids("Solvers", solvers, MOST_ROWS, EXPERIMENT),
                        grids("Protocol and analysis", rest, MOST_ROWS, EXPERIMENT))
                .flatMap(List::stream)
                .toList();
    }

    private List<Image> images(Optional<String> problem) {
        return pictures.stream()
                .filter(picture -> picture.problem().equals(problem))
                .map(picture -> new Image(
                        picture.title(),
                        picture.solver()
                                .map(solver -> Integer.toString(solverPosition(solver)))
                                .orElse(""),
                        Base64.getEncoder().encodeToString(picture.svg()),
                        picture.files().stream()
                                .map(file -> new Link(
                                        file,
                                        file.substring(file.lastIndexOf('.') + 1)
                                                .toUpperCase(Locale.ROOT)))
                                .toList()))
                .toList();
    }

    private List<Grid> problemGrids(String caption, TextTable table, String whole) {
        return grids(
                caption,
                table,
                Math.max(
                        LEAST_SHARE_OF_ROWS, 2 * MOST_ROWS / analysis.problems().size()),
                whole);
    }

    /** Returns a table for the page; none if it has no rows. If it has too many, it names the file with the whole. */
    private List<Grid> grids(String caption, TextTable table, int mostRows, String whole) {
        List<String> headers = table.headers();
        List<Row> rows = table.rows().stream()
                .limit(mostRows)
                .map(cells -> {
                    Function<Set<String>, Stream<String>> under = names -> IntStream.range(0, headers.size())
                            .filter(j -> names.contains(headers.get(j)))
                            .mapToObj(j -> cells.get(j).text());
                    return new Row(
                            under.apply(Set.of("Problem"))
                                    .map(label -> Integer.toString(problemPosition(label)))
                                    .collect(Collectors.joining()),
                            under.apply(Set.of("Solver", "First", "Second"))
                                    .map(label -> Integer.toString(solverPosition(label)))
                                    .collect(Collectors.joining(" ")),
                            IntStream.range(0, cells.size())
                                    .mapToObj(j -> cell(cells.get(j), headers.get(j)))
                                    .toList());
                })
                .toList();
        List<Cell> head = IntStream.range(0, headers.size())
                .mapToObj(j -> new Cell(headers.get(j), table.isNumeric(j), false))
                .toList();
        String cut = table.rows().size() > mostRows
                ? " (the first " + mostRows + " of "
                        + Numbers.count(table.rows().size(), "row") + "; see " + whole + ")"
                : "";
        return rows.isEmpty() ? List.of() : List.of(new Grid(caption + cut, head, rows));
    }

    private static Cell cell(TextTable.Cell cell, String header) {
        return new Cell(
                cell.numeric() ? cell.text().replace('-', '−') : cell.text(), cell.numeric(), header.equals(COMMAND));
    }

    private int problemPosition(String label) {
        return analysis.manifest().problems().stream()
                .map(Manifest.ProblemInfo::label)
                .toList()
                .indexOf(label);
    }

    private int solverPosition(String label) {
        return analysis.manifest().solvers().stream()
                .map(Manifest.SolverInfo::label)
                .toList()
                .indexOf(label);
    }

    private String level() {
        return Numbers.percent(analysis.options().confidence());
    }
}
