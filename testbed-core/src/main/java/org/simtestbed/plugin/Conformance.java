package org.simtestbed.plugin;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Failures;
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
        for (Part part : plugin.parts()) {
            // A second copy starts from fresh static state, which tells shared state from outside randomness.
            Part copy = Discovery.load(part.entry());
            try {
                for (int i = 0; i < part.defined().size(); i++) {
                    Subject subject = new Subject(part.defined().get(i), part.code());
                    examine(subject, copy.defined().get(i));
                    checked.add(subject.thing().id());
                    findings.addAll(subject.findings());
                }
            } finally {
                part.release().run();
                copy.release().run();
            }
        }
        return new Conformance(checked, findings);
    }

    private static void examine(Subject subject, Configurable fresh) {
        PrivateGenerators.in(subject).ifPresent(place -> subject.report(Fault.PRIVATE_GENERATOR, place));
        Map<String, String> before = Fields.of(subject.thing());
        Runnable checks = subject.thing() instanceof Problem problem
                ? () -> new ProblemCheck(subject, problem).run((Problem) fresh)
                : () -> new SolverCheck(subject, (Solver) subject.thing()).run((Solver) fresh);
        FutureTask<Boolean> task = new FutureTask<>(checks, true);
        Daemons.thread("plug-in", task).start();
        // Twice the limit on a process, whose own complaint says more.
        long limit =
                2 * Program.configuredPatience().orElse(Child.DEFAULT_PATIENCE).toMillis();
        try {
            task.get(limit, TimeUnit.MILLISECONDS);
            Fields.of(subject.thing()).forEach((name, value) -> {
                if (!value.equals(before.get(name))) {
                    subject.report(Fault.SHARED_STATE, "its field " + name + " changes while it runs");
                }
            });
        } catch (ExecutionException e) {
            subject.report(Fault.FAILURE, Failures.describe(Objects.requireNonNull(e.getCause())));
        } catch (TimeoutException e) {
            subject.report(Fault.ENDLESS, "its trials took more than " + Numbers.exact((double) limit / 1000) + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            task.cancel(true);
        }
    }
}
