package org.simtestbed.plugin.internal.check;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.runtime.Futures;
import org.simtestbed.plugin.Finding;
import org.simtestbed.plugin.internal.code.PluginCode;
import org.simtestbed.plugin.internal.remote.LaunchCommand;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Puts one problem or solver through all checks, on a thread of its own and within a time limit. */
public final class ContractCheck {
    private ContractCheck() {}

    /** Returns the faults found. The fresh one is a second copy, from the same code loaded again. */
    public static List<Finding> run(Configurable checked, Configurable fresh, PluginCode code) {
        Findings findings = new Findings(checked.id());
        PrivateGenerators.in(checked, code).ifPresent(place -> findings.report(Fault.PRIVATE_GENERATOR, place));
        Map<String, String> before = FieldValues.of(checked);
        Runnable checks = checked instanceof Problem problem
                ? () -> new ProblemCheck(findings, problem).run((Problem) fresh)
                : () -> new SolverCheck(findings, (Solver) checked).run((Solver) fresh);
        FutureTask<Boolean> task = new FutureTask<>(checks, true);
        Daemons.thread("plug-in", task).start();
        // Twice the limit on a process, whose own complaint says more.
        Duration limit = LaunchCommand.configuredTimeout()
                .orElse(LaunchCommand.DEFAULT_TIMEOUT)
                .multipliedBy(2);
        try {
            Futures.await(task, limit);
            FieldValues.of(checked).forEach((name, value) -> {
                if (!value.equals(before.get(name))) {
                    findings.report(Fault.SHARED_STATE, "its field " + name + " changes while it runs");
                }
            });
        } catch (ExecutionException e) {
            findings.report(Fault.FAILURE, Failures.describe(Objects.requireNonNull(e.getCause())));
        } catch (TimeoutException e) {
            double seconds = (double) limit.toMillis() / 1000;
            findings.report(Fault.ENDLESS, "its trials took more than " + Numbers.exact(seconds) + " s");
        } finally {
            task.cancel(true);
        }
        return findings.list();
    }
}
