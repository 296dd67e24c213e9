package org.simtestbed.plugin;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.plugin.internal.PluginLoader;
import org.simtestbed.plugin.internal.check.ContractCheck;
import org.simtestbed.plugin.internal.code.LoadedFile;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/**
 * What trying a plug-in against the contracts of {@link Problem} and {@link Solver} has shown, with default factors.
 *
 * @param checked the ids of its problems and solvers
 */
public record Conformance(List<String> checked, List<Finding> findings) {
    public Conformance {
        checked = List.copyOf(checked);
        findings = List.copyOf(findings);
    }

    /**
     * Checks a plug-in that has not been used yet. Code in this JVM that neither ends nor heeds an interrupt is reported,
     * and left running on a daemon thread.
     *
     * @throws InputException if it cannot be loaded a second time
     */
    public static Conformance check(Plugin plugin) {
        List<String> checked = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        for (LoadedFile file : plugin.files()) {
            // A second copy starts from fresh static state, which tells shared state from outside randomness.
            LoadedFile copy = PluginLoader.load(file.entry());
            try {
                for (int i = 0; i < file.defined().size(); i++) {
                    checked.add(file.defined().get(i).id());
                    findings.addAll(ContractCheck.run(
                            file.defined().get(i), copy.defined().get(i), file.code()));
                }
            } finally {
                file.release().run();
                copy.release().run();
            }
        }
        return new Conformance(checked, findings);
    }
}
