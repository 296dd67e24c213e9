package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Score;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.render.Typeface;
import org.simtestbed.internal.report.GroupChart;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.plots.Figure;
import org.simtestbed.plots.Figures;
import org.simtestbed.plots.Size;
import org.simtestbed.study.internal.replications.Columns;
import org.simtestbed.study.internal.replications.ConstraintTable;
import org.simtestbed.study.internal.replications.FarmTable;
import org.simtestbed.study.internal.replications.Group;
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
    @Mixin
    private TableInput input = new TableInput();

    @Mixin
    private Thresholds bounds = new Thresholds();

    @Option(
            names = "--columns",
            arity = "1..*",
            paramLabel = "NAME",
            description = "The constraints, by name or by position in the file, from 1; by default all outputs.")
    private List<String> chosen = new ArrayList<>();

    @Option(
            names = "--by",
            arity = "1..*",
            paramLabel = "COLUMN",
            description = "Judge each group of rows that agree in these columns, such as each scenario.")
    private List<String> by = new ArrayList<>();

    @Option(names = "--pool", description = "The rows belong together, though replication numbers repeat.")
    private boolean pool;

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
            description = "Draw the constraints, or with --by the groups, into a .png, .svg or .pdf file.")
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
        Consumer<String> notes = note -> terminal.tell("note: " + note);
        GroupsView groups = input.read(
                terminal,
                table -> judge(table, options, notes),
                Columns.readings(by).toArray(String[]::new));
        if (figure != null) {
            Typeface.replaceSystemFontsOnFirstUse();
            draw(groups).save(figure);
        }
        if (json) {
            terminal.json(by.isEmpty() ? groups.views().get(0).json() : groups.json());
        } else if (by.isEmpty()) {
            groups.views().get(0).print(terminal);
        } else {
            groups.print(terminal);
        }
        return Main.DONE;
    }

    private GroupsView judge(Table table, FeasibilityOptions options, Consumer<String> notes) {
        List<Column> bounded = bounds.columns(table);
        ConstraintTable.Choice typed = new ConstraintTable.Choice(chosen, by, pool);
        ConstraintTable.Choice choice = FarmTable.of(table, input.file())
                .map(farm -> farm.completed(typed, bounded, notes))
                .orElse(typed);
        ConstraintTable data = new ConstraintTable(table, choice, bounded, notes);
        List<String> names = data.names();
        FeasibilityOptions scaled = scales.isEmpty()
                ? options
                : options.withScore(options.score().withScales(Thresholds.perName("--scale", scales, names, table, 1)));
        return new GroupsView(
                data.by(),
                data.groups(),
                data.excesses(bounds.of(names, table, notes)).stream()
                        .map(excesses -> new FeasibilityView(Feasibility.of(excesses, scaled), names))
                        .toList());
    }

    private Figure draw(GroupsView groups) {
        String file = String.valueOf(Path.of(input.name()).getFileName());
        if (by.isEmpty()) {
            FeasibilityView view = groups.views().get(0);
            return Figures.constraints(view.feasibility(), view.names(), "Constraints of " + file, size);
        }
        String columns = String.join(", ", groups.by());
        return GroupChart.draw(
                "Feasibility of " + file + " by " + columns,
                columns,
                groups.groups().stream().map(Group::name).toList(),
                groups.views().stream().map(FeasibilityView::feasibility).toList(),
                size);
    }
}
