package org.simtestbed.cli;

import org.simtestbed.cli.internal.commands.Action;
import org.simtestbed.cli.internal.console.Terminal;
import picocli.CommandLine.Command;

/** The command {@code completion}. */
@Command(description = {"Print the completion script for bash and zsh.", "Use it with: source <(testbed completion)"})
final class CompletionCommand implements Action {
    @Override
    public int run(Terminal terminal) {
        terminal.out().print(picocli.AutoComplete.bash("testbed", Main.commandLine(terminal, new String[0])));
        return Terminal.DONE;
    }
}
