package org.simtestbed.cli.internal.commands;

import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.study.catalog.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code list}. */
@Command(description = "List the problems and solvers.")
public final class ListCommand implements Action {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--markdown", description = "Print the whole catalogue as Markdown.")
    private boolean markdown;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        Listing listing = Listing.of(plugins.catalog());
        if (markdown && !json) {
            terminal.out().print(listing.markdown());
            return Terminal.DONE;
        }
        return terminal.show(listing, json);
    }
}
