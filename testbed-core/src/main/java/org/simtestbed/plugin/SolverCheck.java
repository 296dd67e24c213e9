package org.simtestbed.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** Tries a solver on small problems of each kind that it takes. */
final class SolverCheck {
    private static final long[] BUDGETS = {1_000, 20_000};

    private final Subject subject;
    private final Solver solver;

    /** A noisy bowl whose centre lies outside the domain, which tempts a solver to leave it. */
    private record Bowl(String kind, Definition definition, Consumer<double[]> visitor) implements Problem {
        private static final double CENTRE = -2;

        Bowl(String kind, Domain domain, String... constraints) {
            this(
                    kind,
                    Definition.minimize(domain).startingAt(6, 5).withGradients().withConstraints(List.of(constraints)),
                    x -> {});
        }

        @Override
        public Simulation prepare(double[] x) {
            visitor.accept(x);
            return (random, outcome) -> {
                double value = random.get(0).normal();
                for (int i = 0; i < x.length; i++) {
                    value += (x[i] - CENTRE) * (x[i] - CENTRE);
                    outcome.setGradient(i, 2 * (x[i] - CENTRE));
                }
                outcome.setObjective(value);
                for (int j = 0; j < definition.constraints().size(); j++) {
                    outcome.setConstraint(j, 2 - x[j] + random.get(0).normal());
                    outcome.setConstraintGradient(j, j, -1);
                }
            };
        }
    }

    /** All that a run shows of a solver: the points that it simulated, and what it recommended. */
    private record Trace(List<String> visited, History history) {}

    SolverCheck(Subject subject, Solver solver) {
        this.subject = subject;
        this.solver = solver;
    }

    void run(Solver fresh) {
        List<Bowl> bowls = bowls().flatMap(this::withEnoughBudget).toList();
        if (bowls.isEmpty()) {
            subject.report(
                    Fault.UNTRIED,
                    Trial.of(bowls().toList().get(0), solver).objection().orElseThrow());
            return;
        }
        List<Trace> traces =
                bowls.stream().map(bowl -> trace(solver, bowl, () -> {})).toList();
        for (int i = 0; i < bowls.size(); i++) {
            requireInside(bowls.get(i), traces.get(i).history());
        }
        Bowl bowl = bowls.get(0);
        if (traces.stream()
                .flatMap(trace -> trace.history().recommendations().stream())
                .allMatch(step -> Arrays.equals(step.x(), bowl.definition().initialSolution()))) {
            subject.report(Fault.NO_ANSWER, "on " + Numbers.count(bowls.size(), "problem") + " with a poor start");
        }
        if (!traces.get(0).equals(trace(fresh, bowl, () -> {}))) {
            subject.report(Fault.IRREPRODUCIBLE, "two fresh copies took different paths on the same streams");
        } else if (!traces.get(0).equals(trace(solver, bowl, () -> {}))) {
            subject.report(Fault.SHARED_STATE, "the same run took another path the second time");
        } else if (!traces.get(0)
                .equals(trace(
                        solver,
                        bowl,
                        () -> Trial.of(bowl, solver).onStreams(0, 1).run()))) {
            subject.report(Fault.SHARED_STATE, "a run took another path when a second one ran in the middle of it");
        }
    }

    private static Stream<Bowl> bowls() {
        return Stream.of(Domain.box(2, 0, 9), Domain.integers(2, 0, 9)).flatMap(box -> {
            String variables = Names.of(box.variables()) + " variables";
            return Stream.of(
                    new Bowl(variables + " in a box", box),
                    new Bowl(
                            variables + " and a deterministic constraint",
                            box.subjectTo("x1 + x2 is at least 3", x -> x[0] + x[1] >= 3)),
                    new Bowl(variables + " and a stochastic constraint", box, "floor"),
                    box.isInteger(0)
                            ? new Bowl("mixed variables", box.withoutIntegers().withIntegers(0))
                            : new Bowl("no bounds", Domain.unbounded(2)));
        });
    }

    private Stream<Bowl> withEnoughBudget(Bowl bowl) {
        return Arrays.stream(BUDGETS)
                .mapToObj(budget -> new Bowl(bowl.kind(), bowl.definition().withBudget(budget), bowl.visitor()))
                .filter(sized -> Trial.of(sized, solver).objection().isEmpty())
                .limit(1);
    }

    // The interlude stands in for another thread, at a moment that is the same in every check.
    private static Trace trace(Solver runner, Bowl bowl, Runnable interlude) {
        List<String> visited = new ArrayList<>();
        Bowl watched = new Bowl(bowl.kind(), bowl.definition(), x -> {
            visited.add(Arrays.toString(x));
            if (visited.size() == 2) {
                interlude.run();
            }
        });
        try {
            return new Trace(visited, Trial.of(watched, runner).run());
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("on a problem with " + bowl.kind() + ", " + Failures.describe(e), e);
        }
    }

    private void requireInside(Bowl bowl, History history) {
        for (Recommendation step : history.recommendations()) {
            bowl.definition()
                    .domain()
                    .violation(step.x())
                    .ifPresent(cause -> subject.report(
                            Fault.OUTSIDE_DOMAIN,
                            "on a problem with " + bowl.kind() + " it recommended " + Subject.point(step.x())
                                    + ", where " + cause));
        }
    }
}
