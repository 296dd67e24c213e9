package org.simtestbed.study.catalog;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.Text;
import org.simtestbed.internal.text.TextTable;
import org.simtestbed.study.Result;

/** The problems and solvers of a catalogue, in the order of their ids: {@code testbed list}. */
public record Listing(List<Description> problems, List<Description> solvers) implements Result {
    /** Lists a catalogue. */
    public static Listing of(Catalog catalog) {
        return new Listing(Description.problems(catalog), Description.solvers(catalog));
    }

    @Override
    public String text() {
        return new Text().table(problemTable()).line("").table(solverTable()).toString();
    }

    @Override
    public String json() {
        ObjectNode root = Json.object();
        root.putArray("problems").addAll(Lists.map(problems, problem -> problem.json(false)));
        root.putArray("solvers").addAll(Lists.map(solvers, solver -> solver.json(false)));
        return Json.pretty(root);
    }

    /** Returns the whole catalogue as a page of Markdown. */
    public String markdown() {
        return "# Catalogue\n\n`./testbed list --markdown` writes this page from the same records as `./testbed describe ID`.\n\n"
                + TableFormat.MARKDOWN.write(problemTable()) + "\n" + TableFormat.MARKDOWN.write(solverTable())
                + problems.stream().map(Listing::section).collect(Collectors.joining("", "\n## Problems\n", ""))
                + solvers.stream().map(Listing::section).collect(Collectors.joining("", "\n## Solvers\n", ""));
    }

    private TextTable problemTable() {
        TextTable table = new TextTable("Problem", "Variables", "Constraints", "Title");
        for (Description problem : problems) {
            String variables = problem.fact("dimension") + " " + problem.fact("variables");
            String count = problem.fact("stochastic_constraints");
            String constraints = (count.equals("0") ? "" : count + " ") + problem.fact("constraints");
            table.add(problem.id(), variables, constraints, problem.title());
        }
        return table;
    }

    private TextTable solverTable() {
        TextTable table = new TextTable("Solver", "Variables", "Constraints", "Title");
        solvers.forEach(
                solver -> table.add(solver.id(), solver.fact("variables"), solver.fact("constraints"), solver.title()));
        return table;
    }

    private static String section(Description entry) {
        TextTable factors = new TextTable("Factor", "Default", "Allowed", "Meaning");
        for (FactorInfo factor : entry.factors()) {
            String value = factor.text().length() > 60 ? "see describe" : factor.text();
            factors.add(factor.name(), value, Description.allowed(factor), factor.meaning());
        }
        Text page = new Text().line("\n### " + entry.id() + "\n");
        page.line(TableFormat.escapeMarkdown(entry.title() + ". " + entry.summary()) + "\n");
        if (!entry.source().isEmpty()) {
            page.line(TableFormat.escapeMarkdown("Source: " + entry.source()) + "\n");
        }
        page.line(TableFormat.escapeMarkdown("Properties: " + entry.factsInWords()) + "\n");
        page.line(TableFormat.escapeMarkdown(entry.partnersInWords()) + "\n");
        Text notes = new Text();
        entry.notes().forEach(note -> notes.line("- " + TableFormat.escapeMarkdown(note)));
        return page + TableFormat.MARKDOWN.write(factors) + (entry.notes().isEmpty() ? "" : "\n") + notes;
    }
}
