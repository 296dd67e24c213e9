package org.simtestbed.cli.internal.options;

import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.study.Study;
import picocli.CommandLine.Option;

/** The option {@code --threads}. */
public final class ThreadFlags {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; one for each core by default. Results do not depend on it.")
    private int count = Workers.cores();

    public Study study(Terminal terminal) {
        return terminal.study(count);
    }
}
