package org.simtestbed.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.io.Json;
import org.simtestbed.plugin.Conformance;
import org.simtestbed.plugin.Finding;
import org.simtestbed.plugin.Plugin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code check}. */
@Command(
        description = {
            "Check that your own problem or solver keeps its contract.",
            "The exit status is 1 if there are findings."
        })
final class CheckCommand implements Action {
    @Parameters(paramLabel = "PATH", description = "A .java, .py, .plugin or .jar file, or a folder.")
    private Path path = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public int run(Terminal terminal) {
        Conformance conformance;
        try (Plugin plugin = Plugin.load(path)) {
            // A taken id would stop every other command.
            Catalog.load().with(plugin);
            conformance = Conformance.check(plugin);
        }
        if (json) {
            ObjectNode root = Json.object().set("checked", Json.value(conformance.checked()));
            ArrayNode list = root.putArray("findings");
            conformance
                    .findings()
                    .forEach(finding -> list.addObject()
                            .put("id", finding.id())
                            .put("fault", finding.fault())
                            .put("fix", finding.fix()));
            terminal.json(root);
        } else {
            conformance
                    .checked()
                    .forEach(id -> print(
                            terminal,
                            id,
                            conformance.findings().stream()
                                    .filter(finding -> finding.id().equals(id))
                                    .toList()));
        }
        return conformance.findings().isEmpty() ? Main.DONE : Main.FAILED;
    }

    private static void print(Terminal terminal, String id, List<Finding> findings) {
        terminal.line(id + ": " + (findings.isEmpty() ? "passed" : Numbers.count(findings.size(), "finding")));
        for (Finding finding : findings) {
            ("- " + finding.fault().replace("\n", "\n  ")).lines().forEach(line -> terminal.paragraph(line, "  "));
            terminal.paragraph("  Fix: " + finding.fix(), "  ");
        }
    }
}
