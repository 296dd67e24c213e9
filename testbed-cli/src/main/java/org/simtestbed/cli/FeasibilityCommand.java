package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.feasibility.Score;
import org.simtestbed.internal.Limits;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Size;
import org.simtestbed.plots.internal.Typeface;
import org.simtestbed.plots.internal.figures.DrawnFigure;
import org.simtestbed.table.internal.Column;
import org.simtestbed.table.internal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code feasibility}. */
@Command(
        description = {
            "Judge how feasible one solution is, from replications of any simulator.",
            "The table has a row for each replication and a column for each constraint; 'objective' is not one."
        })
final class FeasibilityCommand implements Action {
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)(rep(lication)?|run|row|index|id|seed|obs(ervation)?|x)([ _.-]?(id|no|number|index))?\\.?|#|no\\.?");

    @Mixin
    private TableInput input = new TableInput();

    @Mixin
    private Thresholds bounds = new Thresholds();

    @Option(
            names = "--columns",
            arity = "1..*",
            paramLabel = "NAME",
            description = "The constraints, by name or by position from 1; by default all columns.")
    private List<String> chosen = new ArrayList<>();

    @Option(
            names = "--scale",
            paramLabel = "NAME=VALUE",
            description = "What a constraint is divided by in the score (1).")
    private List<String> scales = new ArrayList<>();

    @Option(names = "--norm", paramLabel = "P", description = "The norm of the score: a number from 1, or inf (inf).")
    private String norm = "inf";

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "The level of the intervals (0.95).")
    private double confidence = 0.95;

    @Option(
            names = "--resamples",
            paramLabel = "N",
            description = "Bootstrap resamples; by default from 100,000 for few rows to 1,000 for many.")
    private @Nullable Integer resamples;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Chooses the random numbers of the simulated metrics (0).")
    private int seed;

    @Option(
            names = "--figure",
            paramLabel = "FILE",
            description = "Draw the constraints into a .png, .svg or .pdf file.")
    private @Nullable Path figure;

    @Option(
            names = "--size",
            paramLabel = "SIZE",
            description = "The figure's width: single, double or screen (double).")
    private Size size = Size.DOUBLE;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        FeasibilityOptions plain = FeasibilityOptions.DEFAULT
                .withConfidence(confidence)
                .withSeed(seed, 0)
                .withScore(Score.DEFAULT.withNorm(norm));
        Integer count = resamples;
        FeasibilityOptions options = count == null ? plain : Action.at("--resamples", () -> plain.withResamples(count));
        Optional.ofNullable(figure).ifPresent(DrawnFigure::formatOf);
        FeasibilityView view = input.read(terminal, table -> judge(table, options, terminal));
        if (figure != null) {
            Typeface.replaceSystemFonts();
            Figures.constraints(
                            view.feasibility(),
                            view.names(),
                            "Constraints of " + Path.of(input.name()).getFileName(),
                            size)
                    .save(figure);
        }
        if (json) {
            terminal.json(view.json());
        } else {
            view.print(terminal);
        }
        return Main.DONE;
    }

    private FeasibilityView judge(Table table, FeasibilityOptions options, Terminal terminal) {
        List<Column> columns = chosen.isEmpty() ? allConstraints(table, terminal) : namedColumns(table);
        Limits.require("the table", columns.size(), "constraint", Limits.MOST_CONSTRAINTS);
        List<String> names = columns.stream().map(Column::name).toList();
        List<String> atLeast = bounds.lowerBounds(names);
        double[] thresholds = bounds.values(names);
        double[][] sides = new double[columns.size()][];
        for (int j = 0; j < sides.length; j++) {
            Column column = columns.get(j);
            try {
                sides[j] = column.numbers();
            } catch (InputException e) {
                throw column.hasNumbers() || !chosen.isEmpty()
                        ? e
                        : new InputException(
                                e.getMessage()
                                        + "; if that column is no constraint, name those that are with --columns",
                                e);
            }
            double sign = atLeast.contains(names.get(j)) ? -1 : 1;
            for (int i = 0; i < sides[j].length; i++) {
                sides[j][i] = sign * (sides[j][i] - thresholds[j]);
            }
        }
        if (table.rowCount() < 2) {
            throw new InputException("it has one replication, and judging feasibility needs at least two");
        }
        Score score = scales.isEmpty()
                ? options.score()
                : options.score().withScales(Thresholds.perName("--scale", scales, names, 1));
        return new FeasibilityView(Feasibility.of(Replications.ofColumns(sides), options.withScore(score)), names);
    }

    private List<Column> namedColumns(Table table) {
        // A column's own name may hold a comma.
        List<Column> columns = chosen.stream()
                .flatMap(name -> table.columns().stream().anyMatch(column -> column.isCalled(name))
                        ? Stream.of(name)
                        : Arrays.stream(name.split(",", -1)))
                .map(name -> Action.at("--columns", () -> table.column(name.strip())))
                .toList();
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InputException("--columns: a column is named twice");
        }
        return columns;
    }

    private static List<Column> allConstraints(Table table, Terminal terminal) {
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            if (COUNTER.matcher(column.name()).matches() && column.countsRows()) {
                terminal.tell("note: the column '" + column.name() + "' counts the rows, so it is no constraint");
            } else if (!column.isCalled("objective")) {
                columns.add(column);
            }
        }
        if (columns.isEmpty()) {
            throw new InputException("it has no constraint, so there is no feasibility to judge");
        }
        if (!table.hasHeader()
                && columns.size() > 1
                && table.rowCount() > 4
                && columns.get(0).countsRows()) {
            throw new InputException(
                    "column 1 counts the rows and has no name, so it may or may not be a constraint; name the constraints with --columns");
        }
        return columns;
    }
}
