package org.simtestbed.cli.internal.commands;

import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Terminal;
import picocli.CommandLine;

/** A command, whose fields picocli fills from the arguments. */
public interface Action {
    /** Does the work and returns the exit status. Bad input is an {@link InputException}. */
    int run(Terminal terminal);

    /** Adds the options that are not fields. */
    default void addOptions(CommandLine.Model.CommandSpec command) {}
}
