package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.catalog.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code new}. */
@Command(description = "Write a working solver or problem to start your own from.")
public final class NewCommand implements Action {
    private enum Kind {
        SOLVER,
        PROBLEM,
        MODULE
    }

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "solver or problem; or module, a copy of simtestbed.py for your editor.")
    private String kind = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "NAME", description = "Its id, and the name of its file.")
    private String name = "";

    @Option(names = "--language", paramLabel = "LANGUAGE", description = "java or python (java).")
    private String language = "java";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write it; by default the current folder.")
    private Path folder = Path.of("");

    @Override
    public int run(Terminal terminal) {
        Kind wanted = Names.constant("kind", kind, Kind.class);
        Starter.Language chosen = Names.constant("language", language, Starter.Language.class);
        if (wanted == Kind.MODULE && !name.isEmpty()) {
            throw new InputException("the module is always called simtestbed, so it takes no NAME");
        }
        Starter starter = switch (wanted) {
            case SOLVER -> Starter.solver(name, chosen, folder);
            case PROBLEM -> Starter.problem(name, chosen, folder);
            case MODULE -> Starter.pythonModule(folder);
        };
        return terminal.show(starter, false);
    }
}
