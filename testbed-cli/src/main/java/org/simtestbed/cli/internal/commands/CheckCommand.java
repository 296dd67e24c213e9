package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.study.catalog.PluginCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code check}. */
@Command(
        description = {
            "Check that your own problem or solver keeps its contract.",
            "The exit status is 1 if there are findings."
        })
public final class CheckCommand implements Action {
    @Parameters(paramLabel = "PATH", description = "A .java, .py, .plugin or .jar file, or a folder.")
    private Path path = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        return terminal.show(PluginCheck.of(terminal.study(), path), json);
    }
}
