package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code list}. */
@Command(description = "List the problems and solvers.")
final class ListCommand implements Action {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--markdown", description = "Print the whole catalogue as Markdown.")
    private boolean markdown;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        List<Description> problems = Description.problems(catalog);
        List<Description> solvers = Description.solvers(catalog);
        if (json) {
            ObjectNode root = Json.object();
            root.putArray("problems")
                    .addAll(problems.stream()
                            .map(problem -> problem.json(false))
                            .toList());
            root.putArray("solvers")
                    .addAll(solvers.stream().map(solver -> solver.json(false)).toList());
            terminal.json(root);
        } else if (markdown) {
            terminal.line(
                    "# Catalogue\n\n`./testbed list --markdown` writes this page from the same records as `./testbed describe ID`.\n");
            terminal.line(TableFormat.MARKDOWN.write(problemTable(problems)) + "\n"
                    + TableFormat.MARKDOWN.write(solverTable(solvers)));
            terminal.line("## Problems");
            problems.forEach(problem -> terminal.out().print(section(problem)));
            terminal.line("\n## Solvers");
            solvers.forEach(solver -> terminal.out().print(section(solver)));
        } else {
            terminal.table(problemTable(problems));
            terminal.line("");
            terminal.table(solverTable(solvers));
        }
        return Main.DONE;
    }

    private static TextTable problemTable(List<Description> problems) {
        TextTable table = new TextTable("Problem", "Variables", "Constraints", "Title");
        problems.forEach(problem -> table.add(
                problem.id(),
                problem.fact("dimension") + " " + problem.fact("variables"),
                (problem.fact("stochastic_constraints").equals("0") ? "" : problem.fact("stochastic_constraints") + " ")
                        + problem.fact("constraints"),
                problem.title()));
        return table;
    }

    private static TextTable solverTable(List<Description> solvers) {
        TextTable table = new TextTable("Solver", "Variables", "Constraints", "Title");
        solvers.forEach(
                solver -> table.add(solver.id(), solver.fact("variables"), solver.fact("constraints"), solver.title()));
        return table;
    }

    private static String section(Description entry) {
        TextTable factors = new TextTable("Factor", "Default", "Allowed", "Meaning");
        entry.factors()
                .get()
                .forEach(factor -> factors.add(
                        factor.name(),
                        factor.text().length() > 60 ? "see describe" : factor.text(),
                        DescribeCommand.allowed(factor),
                        factor.meaning()));
        Stream<String> prose = Stream.of(
                entry.title() + ". " + entry.summary(),
                entry.source().isEmpty() ? "" : "Source: " + entry.source(),
                "Properties: " + entry.factsInWords(),
                entry.partnersInWords());
        return "\n### " + entry.id() + "\n\n"
                + prose.filter(text -> !text.isEmpty())
                        .map(text -> TableFormat.escapeMarkdown(text) + "\n\n")
                        .collect(Collectors.joining())
                + TableFormat.MARKDOWN.write(factors)
                + entry.notes().stream()
                        .map(note -> "- " + TableFormat.escapeMarkdown(note) + "\n")
                        .collect(Collectors.joining("", entry.notes().isEmpty() ? "" : "\n", ""));
    }
}
