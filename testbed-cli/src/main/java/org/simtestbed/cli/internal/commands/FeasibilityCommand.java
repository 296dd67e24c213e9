package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.TableInput;
import org.simtestbed.cli.internal.options.ThresholdFlags;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.IntervalMethod;
import org.simtestbed.feasibility.Score;
import org.simtestbed.internal.render.DrawnFigure;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plots.Size;
import org.simtestbed.study.table.FeasibilityResult;
import org.simtestbed.study.table.JudgeFeasibility;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code feasibility}. */
@Command(
        description = {
            "Judge how feasible one solution is, from replications of any simulator.",
            "The table has a row for each replication and a column for each constraint; 'objective' is not one."
        })
public final class FeasibilityCommand implements Action {
    @Mixin
    private TableInput input = new TableInput();

    @Mixin
    private ThresholdFlags bounds = new ThresholdFlags();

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

    @Option(names = "--scale", paramLabel = "NAME=VALUE", description = "A constraint's divisor in the score (1).")
    private List<String> scales = new ArrayList<>();

    @Option(names = "--norm", paramLabel = "P", description = "The norm of the score: a number from 1, or inf (inf).")
    private String norm = "inf";

    @Option(names = "--confidence", paramLabel = "LEVEL", description = "The level of the intervals (0.95).")
    private double confidence = 0.95;

    @Option(
            names = "--interval",
            paramLabel = "KIND",
            description = "bounds, or percentile for the paper's bootstrap interval (bounds).")
    private String interval = "bounds";

    @Option(names = "--exact", arity = "1..*", paramLabel = "NAME", description = "Constraints that have no noise.")
    private List<String> exact = new ArrayList<>();

    @Option(
            names = "--resamples",
            paramLabel = "N",
            description = "Bootstrap resamples; by default from 100,000 for few rows to 1,000 for many.")
    private @Nullable Integer resamples;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the simulated metrics (0).")
    private int seed;

    @Option(
            names = "--figure",
            paramLabel = "FILE",
            description = "Draw the constraints, or with --by the groups, into a .png, .svg or .pdf file.")
    private @Nullable Path figure;

    @Option(names = "--size", paramLabel = "SIZE", description = "The figure's width: single, double, screen (double).")
    private Size size = Size.DOUBLE;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        FeasibilityOptions plain = FeasibilityOptions.DEFAULT
                .withConfidence(confidence)
                .withInterval(Flags.at("--interval", () -> Names.constant("interval", interval, IntervalMethod.class)))
                .withSeed(seed, 0)
                .withScore(Score.DEFAULT.withNorm(norm));
        Integer count = resamples;
        FeasibilityOptions options = count == null ? plain : Flags.at("--resamples", () -> plain.withResamples(count));
        Optional.ofNullable(figure).ifPresent(DrawnFigure::formatOf);
        JudgeFeasibility judge = JudgeFeasibility.of(input.source(terminal))
                .options(options)
                .thresholds(bounds.thresholds())
                .columns(chosen)
                .by(by)
                .exact(exact)
                .pooling(pool);
        Flags.numbers("--scale", scales, judge::scale);
        FeasibilityResult result = judge.run(terminal.study());
        if (figure != null) {
            result.figure(size).save(figure);
        }
        return terminal.show(result, json);
    }
}
