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
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.Ending;
import org.simtestbed.analysis.PairAnalysis;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.analysis.Ranking;
import org.simtestbed.analysis.Trajectory;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.Lists;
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
        List<Grid> overview = new ArrayList<>();
        String means = "Means over runs, with " + new ChartContext(analysis, options.figure()).intervals();
        TextTable summary = ReaderTables.summary(analysis.problems(), analysis.options());
        addGrid(overview, means, summary, MOST_ROWS, "tables/summary.csv");
        Optional<Ranking> ranking = analysis.ranking();
        if (ranking.isPresent()) {
            String ranks = "Mean ranks; solvers that share a letter cannot be told apart";
            addGrid(overview, ranks, ReaderTables.ranks(ranking.get()), MOST_ROWS, "tables/ranks.csv");
            addGrid(
                    overview,
                    "Each two solvers, over all problems",
                    ReaderTables.pairsAcrossProblems(ranking.get()),
                    MOST_ROWS,
                    "tables/across-problems.csv");
        }
        Page page = new Page(
                options.figure().title().orElse(manifest.name()),
                Numbers.count(analysis.problems().size(), "problem") + ", "
                        + Numbers.count(analysis.solvers().size(), "solver") + ", "
                        + Numbers.count(protocol.macroreplications(), "macroreplication") + ", "
                        + Numbers.count(protocol.postreplications(), "post-replication") + ", seed " + protocol.seed(),
                Lists.map(
                        analysis.problems(), problem -> new Choice(problemPosition(problem.label()), problem.label())),
                Lists.map(analysis.solvers(), solver -> new Choice(solverPosition(solver), solver)),
                Stream.of(
                                ranking.map(Ranking::text),
                                ranking.flatMap(Ranking::caveat),
                                analysis.stoppingNote(),
                                analysis.intervalWarning())
                        .flatMap(Optional::stream)
                        .toList(),
                overview,
                images(Optional.empty()),
                Lists.map(analysis.problems(), this::section),
                troubles(),
                settings(),
                Lists.map(dataFiles, file -> new Link(file, file)),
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
        List<String> remarks = new ArrayList<>(problem.remarks());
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
        List<Grid> grids = new ArrayList<>();
        String level = Numbers.percent(analysis.options().confidence());
        String paired = "Paired comparisons, with " + level
                + " intervals. The tests allow for each other, and the intervals do not."
                + " Detectable: the true difference that would show four times in five";
        addGrid(grids, paired, ReaderTables.comparisons(List.of(problem)), shareOfRows(), "tables/comparisons.csv");
        String checked =
                "The check of the final solutions, and the largest violation that could go unseen at an undecided one";
        addGrid(
                grids,
                checked,
                ReaderTables.checks(List.of(problem), analysis.manifest().protocol()),
                shareOfRows(),
                "tables/checks.csv");
        String feasible =
                "Feasibility of the final solutions, from their post-replications. Elsewhere on this page, feasible means: "
                        + analysis.options().feasibilityRule();
        addGrid(grids, feasible, ReaderTables.feasibility(List.of(problem)), shareOfRows(), "tables/feasibility.csv");
        TextTable early =
                endings(problem, ending -> !ending.failed() && !ending.reason().equals(History.BUDGET_SPENT));
        addGrid(grids, "Runs that ended before their budget", early, shareOfRows(), RUNS);
        String label = problem.label();
        String verdict = problem.verdict().text();
        return new Section(
                problemPosition(label), label, facts(problem), verdict, remarks, grids, images(Optional.of(label)));
    }

    private static String facts(ProblemAnalysis problem) {
        Manifest.ProblemInfo info = problem.info();
        StringJoiner facts = new StringJoiner(". ", "", ".");
        facts.add(info.id() + ": " + Names.of(info.sense()) + ", budget " + Numbers.count(info.budget(), "replication")
                + ", " + Numbers.count(info.constraints().size(), "stochastic constraint"));
        Baseline baseline = problem.baseline();
        baseline.start().ifPresent(start -> facts.add("Objective at the start: " + Numbers.rounded(start.value(), 5)));
        baseline.optimum().ifPresent(best -> {
            String name = best.origin() == Baseline.Origin.BEST_FOUND ? "Best feasible found" : "Reference optimum";
            facts.add(name + ": " + Numbers.rounded(best.value(), 5));
        });
        return facts.toString();
    }

    private List<Grid> troubles() {
        List<Grid> grids = new ArrayList<>();
        for (ProblemAnalysis problem : analysis.problems()) {
            addGrid(grids, "Failed runs on " + problem.label(), endings(problem, Ending::failed), shareOfRows(), RUNS);
        }
        TextTable repeats = new TextTable("Problem", "Solver", COMMAND);
        for (PairAnalysis pair : analysis.pairs()) {
            List<Trajectory> failures = pair.failures();
            if (!failures.isEmpty()) {
                int run = failures.get(0).macroreplication();
                repeats.add(
                        pair.problem(), pair.solver(), Shell.repeatCommand(".", pair.problem(), pair.solver(), run));
            }
        }
        addGrid(grids, "To repeat a failed run alone, run its command in the results folder", repeats, MOST_ROWS, RUNS);
        TextTable skipped = new TextTable("Problem", "Solver", "Why it does not fit");
        analysis.manifest().skipped().forEach(pair -> skipped.add(pair.problem(), pair.solver(), pair.reason()));
        addGrid(grids, "Skipped pairs", skipped, MOST_ROWS, EXPERIMENT);
        TextTable figures = new TextTable("Figure");
        undrawn.forEach(figures::add);
        addGrid(grids, "Figures that were asked for and cannot be drawn", figures, undrawn.size(), "");
        return grids;
    }

    private static TextTable endings(ProblemAnalysis problem, Predicate<Ending> chosen) {
        TextTable table = new TextTable("Problem", "Solver", "Runs", "Macroreplications", "Why");
        for (PairAnalysis pair : problem.pairs()) {
            for (Ending ending : Lists.filter(pair.endings(), chosen)) {
                List<Integer> listed = ending.macroreplications();
                String runs = joined(listed, ", ") + (ending.runs() > listed.size() ? ", ..." : "");
                String why = switch (ending.likeness()) {
                    case SAME -> ending.reason();
                    case OTHER_NUMBERS -> ending.reason() + " (in the first; the others differ in their numbers)";
                    case MIXED -> "Other reasons, each in " + RUNS + ". The first: " + ending.reason();
                };
                table.add(problem.label(), pair.solver(), TextTable.number(ending.runs(), 9), runs, why);
            }
        }
        return table;
    }

    private List<Grid> settings() {
        Manifest manifest = analysis.manifest();
        TextTable problems = new TextTable("Problem", "Id", "Factors");
        manifest.problems().forEach(info -> problems.add(info.label(), info.id(), joined(info.factors(), "; ")));
        TextTable solvers = new TextTable("Solver", "Id", "Factors");
        manifest.solvers().forEach(info -> solvers.add(info.label(), info.id(), joined(info.factors(), "; ")));
        TextTable rest = new TextTable("Part", "Settings")
                .add("Protocol", joined(Factors.settings(manifest.protocol()), "; "))
                .add("Analysis", joined(Factors.settings(analysis.options()), "; "));
        List<Grid> grids = new ArrayList<>();
        addGrid(grids, "Problems", problems, MOST_ROWS, EXPERIMENT);
        addGrid(grids, "Solvers", solvers, MOST_ROWS, EXPERIMENT);
        addGrid(grids, "Protocol and analysis", rest, MOST_ROWS, EXPERIMENT);
        return grids;
    }

    private static String joined(List<?> items, String separator) {
        return items.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }

    private List<Image> images(Optional<String> problem) {
        return pictures.stream()
                .filter(picture -> picture.problem().equals(problem))
                .map(this::image)
                .toList();
    }

    private Image image(Picture picture) {
        List<Link> links = Lists.map(
                picture.files(),
                file -> new Link(file, file.substring(file.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT)));
        String solver =
                picture.solver().map(this::solverPosition).map(String::valueOf).orElse("");
        return new Image(picture.title(), solver, Base64.getEncoder().encodeToString(picture.svg()), links);
    }

    private int shareOfRows() {
        return Math.max(LEAST_SHARE_OF_ROWS, 2 * MOST_ROWS / analysis.problems().size());
    }

    /** Adds a table, unless it has no rows. If it has too many, its caption names the file with the whole. */
    private void addGrid(List<Grid> grids, String caption, TextTable table, int mostRows, String whole) {
        List<String> headers = table.headers();
        List<Row> rows = table.rows().stream()
                .limit(mostRows)
                .map(cells -> row(cells, headers))
                .toList();
        List<Cell> head = Lists.of(headers.size(), j -> new Cell(headers.get(j), table.isNumeric(j), false));
        int count = table.rows().size();
        String cut = " (the first " + mostRows + " of " + Numbers.count(count, "row") + "; see " + whole + ")";
        if (count > 0) {
            grids.add(new Grid(count > mostRows ? caption + cut : caption, head, rows));
        }
    }

    private Row row(List<TextTable.Cell> cells, List<String> headers) {
        List<Integer> problems = new ArrayList<>();
        List<Integer> solvers = new ArrayList<>();
        List<Cell> shown = new ArrayList<>();
        for (int j = 0; j < cells.size(); j++) {
            TextTable.Cell cell = cells.get(j);
            switch (headers.get(j)) {
                case "Problem" -> problems.add(problemPosition(cell.text()));
                case "Solver", "First", "Second" -> solvers.add(solverPosition(cell.text()));
                default -> {}
            }
            String text = cell.numeric() ? cell.text().replace('-', '−') : cell.text();
            shown.add(new Cell(text, cell.numeric(), headers.get(j).equals(COMMAND)));
        }
        return new Row(joined(problems, " "), joined(solvers, " "), shown);
    }

    private int problemPosition(String label) {
        List<Manifest.ProblemInfo> problems = analysis.manifest().problems();
        return Lists.map(problems, Manifest.ProblemInfo::label).indexOf(label);
    }

    private int solverPosition(String label) {
        List<Manifest.SolverInfo> solvers = analysis.manifest().solvers();
        return Lists.map(solvers, Manifest.SolverInfo::label).indexOf(label);
    }
}
