package org.simtestbed.plugin.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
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
record SolverCheck(Findings findings, Solver solver) {
    private static final long[] BUDGETS = {1_000, 20_000};

    /** A noisy quadratic whose centre lies outside the domain, which tempts a solver to leave it. */
    private record Quadratic(String kind, Definition definition, Consumer<double[]> visitor) implements Problem {
        private static final double CENTRE = -2;

        Quadratic(String kind, Domain domain, String... constraints) {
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

    void run(Solver fresh) {
        List<Quadratic> problems = problems().flatMap(this::withEnoughBudget).toList();
        if (problems.isEmpty()) {
            Trial first = Trial.of(problems().toList().get(0), solver);
            findings.report(Fault.UNTRIED, first.objection().orElseThrow());
            return;
        }
        List<Trace> traces = Lists.map(problems, problem -> trace(solver, problem, () -> {}));
        for (int i = 0; i < problems.size(); i++) {
            requireInside(problems.get(i), traces.get(i).history());
        }
        Quadratic problem = problems.get(0);
        if (traces.stream()
                .flatMap(trace -> trace.history().recommendations().stream())
                .allMatch(step -> Arrays.equals(step.x(), problem.definition().initialSolution()))) {
            findings.report(Fault.NO_ANSWER, "on " + Numbers.count(problems.size(), "problem") + " with a poor start");
        }
        Trace first = traces.get(0);
        Runnable secondRun = () -> Trial.of(problem, solver).onStreams(0, 1).run();
        if (!first.equals(trace(fresh, problem, () -> {}))) {
            findings.report(Fault.IRREPRODUCIBLE, "two fresh copies took different paths on the same streams");
        } else if (!first.equals(trace(solver, problem, () -> {}))) {
            findings.report(Fault.SHARED_STATE, "the same run took another path the second time");
        } else if (!first.equals(trace(solver, problem, secondRun))) {
            findings.report(Fault.SHARED_STATE, "a run took another path when a second one ran in the middle of it");
        }
    }

    private static Stream<Quadratic> problems() {
        return Stream.of(Domain.box(2, 0, 9), Domain.integers(2, 0, 9)).flatMap(box -> {
            String variables = Names.of(box.variables()) + " variables";
            return Stream.of(
                    new Quadratic(variables + " in a box", box),
                    new Quadratic(
                            variables + " and a deterministic constraint",
                            box.subjectTo("x1 + x2 is at least 3", x -> x[0] + x[1] >= 3)),
                    new Quadratic(variables + " and a stochastic constraint", box, "floor"),
                    box.isInteger(0)
                            ? new Quadratic(
                                    "mixed variables", box.withoutIntegers().withIntegers(0))
                            : new Quadratic("no bounds", Domain.unbounded(2)));
        });
    }

    private Stream<Quadratic> withEnoughBudget(Quadratic problem) {
        return Arrays.stream(BUDGETS)
                .mapToObj(budget ->
                        new Quadratic(problem.kind(), problem.definition().withBudget(budget), problem.visitor()))
                .filter(sized -> Trial.of(sized, solver).objection().isEmpty())
                .limit(1);
    }

    // The interlude stands in for another thread, at a moment that is the same in every check.
    private static Trace trace(Solver runner, Quadratic problem, Runnable interlude) {
        List<String> visited = new ArrayList<>();
        Quadratic watched = new Quadratic(problem.kind(), problem.definition(), x -> {
            visited.add(Arrays.toString(x));
            if (visited.size() == 2) {
                interlude.run();
            }
        });
        try {
            return new Trace(visited, Trial.of(watched, runner).run());
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("on a problem with " + problem.kind() + ", " + Failures.describe(e), e);
        }
    }

    private void requireInside(Quadratic problem, History history) {
        Domain domain = problem.definition().domain();
        for (Recommendation step : history.recommendations()) {
            String seen = "on a problem with " + problem.kind() + " it recommended " + Findings.point(step.x());
            Optional<String> violation = domain.violation(step.x());
            violation.ifPresent(cause -> findings.report(Fault.OUTSIDE_DOMAIN, seen + ", where " + cause));
        }
    }
}
