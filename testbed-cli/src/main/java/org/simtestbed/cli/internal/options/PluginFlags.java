package org.simtestbed.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.simtestbed.experiment.Catalog;
import picocli.CommandLine.Option;

/** The option {@code --plugin}, for every command that finds problems or solvers by id. */
public final class PluginFlags {
    @Option(
            names = "--plugin",
            paramLabel = "PATH",
            description = "Your own problem or solver: a .java, .py, .plugin or .jar file, or a folder.")
    private List<Path> paths = new ArrayList<>();

    /** Loads the plug-ins, and returns them with the built-ins. */
    public Catalog catalog() {
        return Catalog.load(paths);
    }
}
