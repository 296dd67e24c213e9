package org.simtestbed.study.catalog;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Text;
import org.simtestbed.plugin.Conformance;
import org.simtestbed.plugin.Finding;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Result;
import org.simtestbed.study.Study;

/** Whether the problems and solvers of a plug-in keep their contract: {@code testbed check}. */
public record PluginCheck(Conformance conformance) implements Result {
    /** Loads a plug-in and checks it. */
    public static PluginCheck of(Study study, Path path) {
        try (Plugin plugin = Plugin.load(path)) {
            // A taken id would stop every other command.
            Catalog.load().with(plugin);
            return new PluginCheck(study.call(() -> Conformance.check(plugin)));
        }
    }

    @Override
    public boolean succeeded() {
        return conformance.findings().isEmpty();
    }

    @Override
    public String text() {
        Text text = new Text();
        for (String id : conformance.checked()) {
            List<Finding> findings =
                    Lists.filter(conformance.findings(), finding -> finding.id().equals(id));
            text.line(id + ": " + (findings.isEmpty() ? "passed" : Numbers.count(findings.size(), "finding")));
            for (Finding finding : findings) {
                ("- " + finding.fault().replace("\n", "\n  ")).lines().forEach(line -> text.paragraph(line, "  "));
                text.paragraph("  Fix: " + finding.fix(), "  ");
            }
        }
        return text.toString();
    }

    @Override
    public String json() {
        ObjectNode root = Json.object().set("checked", Json.value(conformance.checked()));
        return Json.pretty(root.set("findings", Json.exact(conformance.findings())));
    }
}
