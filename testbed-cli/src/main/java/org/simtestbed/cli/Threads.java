package org.simtestbed.cli;

import org.simtestbed.internal.runtime.Workers;
import picocli.CommandLine.Option;

/** The option {@code --threads}. */
final class Threads {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; one for each core by default. Results do not depend on it.")
    private int count = Workers.cores();

    int count() {
        return Math.min(Action.atLeast(1, "--threads", count), 1024);
    }
}
