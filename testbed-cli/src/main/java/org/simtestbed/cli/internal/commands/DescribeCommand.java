package org.simtestbed.cli.internal.commands;

import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.study.catalog.Description;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code describe}. */
@Command(description = "Show a problem's or solver's factors, defaults, source and quirks, and what it fits.")
public final class DescribeCommand implements Action {
    @Parameters(paramLabel = "ID", description = "A problem or a solver.")
    private String id = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        return terminal.show(Description.of(plugins.catalog(), id), json);
    }
}
