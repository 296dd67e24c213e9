package org.simtestbed.cli;

import java.nio.file.Path;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.io.FileAccess;

/** Goes through the common commands, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes a folder that it may create and fill. */
    public static void main(String[] arguments) {
        Terminal terminal = Terminal.system();
        Main.run(terminal, "list");
        Main.run(terminal, "describe", "MM1-1");
        Path folder = Path.of(arguments[0]);
        Path experiment = folder.resolve("rehearsal.yaml");
        FileAccess.writeText(experiment, out -> out.write("""
                macroreplications: 2
                postreplications: 10
                problems: [MM1-1, QUADRATIC-1]
                solvers: [ASDP, ASTRODF, NELDMD, RNDSRCH]
                """));
        String out = "--out=" + folder.resolve("results");
        Main.run(terminal, "run", experiment.toString(), "--budget=200", "--no-report", out);
    }
}
