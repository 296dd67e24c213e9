package org.simtestbed.cli;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.text.Names;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code describe}. */
@Command(description = "Show a problem's or solver's factors, defaults, source and quirks, and what it fits.")
final class DescribeCommand implements Action {
    @Parameters(paramLabel = "ID", description = "A problem or a solver.")
    private String id = "";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        List<Description> all = Stream.concat(
                        Description.problems(catalog).stream(), Description.solvers(catalog).stream())
                .toList();
        Description entry = Names.find("problem or solver", id, all, Description::id);
        if (json) {
            terminal.json(entry.json(true));
            return Main.DONE;
        }
        terminal.line(entry.id() + ": " + entry.title() + "\n");
        terminal.paragraph(entry.summary(), "");
        if (!entry.source().isEmpty()) {
            terminal.paragraph("Source: " + entry.source(), "  ");
        }
        terminal.line("");
        terminal.paragraph("Properties: " + entry.factsInWords(), "  ");
        terminal.paragraph(entry.partnersInWords(), "  ");
        terminal.line("\nFactors, with their defaults:");
        for (FactorInfo factor : entry.factors().get()) {
            terminal.paragraph("  " + factor.name() + " = " + factor.text() + "  (" + allowed(factor) + ")", "      ");
            terminal.paragraph("      " + factor.meaning(), "      ");
        }
        if (!entry.notes().isEmpty()) {
            terminal.line("\nNotes:");
            entry.notes().forEach(note -> terminal.paragraph("  - " + note, "    "));
        }
        return Main.DONE;
    }

    static String allowed(FactorInfo factor) {
        return factor.type()
                + (factor.allowed().isEmpty()
                        ? ""
                        : (factor.type().contains("choice") ? " of " : " ") + factor.allowed());
    }
}
