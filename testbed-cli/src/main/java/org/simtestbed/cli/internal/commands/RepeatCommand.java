package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.TimeLimitFlags;
import org.simtestbed.study.RunId;
import org.simtestbed.study.solve.RepeatRun;
import org.simtestbed.study.solve.RunResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code repeat}. */
@Command(
        description = {
            "Compute one run of a results folder again, alone, and print how it ends.",
            "The folder is not changed. Plug-ins are loaded only if --plugin names them."
        })
public final class RepeatCommand implements Action {
    @Parameters(paramLabel = "DIR", description = "A results folder.")
    private Path folder = Path.of("");

    @Option(names = "--problem", required = true, paramLabel = "LABEL", description = "The run's problem.")
    private String problem = "";

    @Option(names = "--solver", required = true, paramLabel = "LABEL", description = "The run's solver.")
    private String solver = "";

    @Option(names = "--macroreplication", paramLabel = "M", description = "The run's number (0).")
    private int macroreplication;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Mixin
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Option(names = "--debug", description = "Run in this process, without time limits; show a failure's stack trace.")
    private boolean debug;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        RepeatRun repeat = RepeatRun.of(folder, new RunId(problem, solver, macroreplication), plugins.catalog())
                .limits(limits.settings());
        if (debug) {
            repeat.debugging(failure -> failure.printStackTrace(terminal.err()));
        }
        RunResult result = repeat.run(terminal.study());
        return terminal.show(result, json && result.succeeded());
    }
}
