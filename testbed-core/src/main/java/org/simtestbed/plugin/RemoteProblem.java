package org.simtestbed.plugin;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.Limits;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** A problem in another process. */
final class RemoteProblem extends Remote implements Problem {
    private static final long LARGEST_COUNT = 1L << 53;

    private final Definition definition;
    private final boolean drawsSolutions;
    private final boolean knowsExactValues;

    RemoteProblem(Origin origin, Record factors) {
        super(origin, factors);
        definition = read(defined());
        drawsSolutions = defined().flag("random_solution", false);
        knowsExactValues = defined().flag("exact", false);
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new RemoteProblem(origin(), changed));
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public Simulation prepare(double[] x) {
        return new RemoteSimulation(this, x);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        if (!drawsSolutions) {
            return Problem.super.randomSolution(random);
        }
        Message reply = ask(request("random_solution").set("state", Message.state(random)), "solution");
        random.skip(reply.whole("drawn", 0, LARGEST_COUNT));
        return reply.point("x", definition.domain().dimension());
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        if (!knowsExactValues) {
            return Optional.empty();
        }
        Message reply = ask(request("exact").set("x", Message.array(x)), "exact");
        if (!reply.has("values")) {
            return Optional.empty();
        }
        double[] values = reply.numbers("values", 1 + definition.constraints().size());
        return Optional.of(new ExactValues(values[0], Arrays.copyOfRange(values, 1, values.length)));
    }

    private Definition read(Message told) {
        Domain domain = domain(told);
        Definition read = told.constant("sense", Sense.MINIMIZE) == Sense.MINIMIZE
                ? Definition.minimize(domain)
                : Definition.maximize(domain);
        read = read.withConstraints(told.texts("constraints")).withResponses(told.texts("responses"));
        read = told.has("start") ? read.startingAt(told.numbers("start")) : read;
        read = told.has("budget") ? read.withBudget(told.whole("budget", 1, LARGEST_COUNT)) : read;
        read = told.has("sources") ? read.withSources((int) told.whole("sources", 1, Integer.MAX_VALUE)) : read;
        read = told.flag("gradients", false) ? read.withGradients() : read;
        read = told.flag("non_finite_allowed", false) ? read.withNonFiniteAllowed() : read;
        read = told.has("optimal_solution")
                ? read.withOptimalSolution(told.point("optimal_solution", domain.dimension()))
                : read;
        return told.has("optimal_value") ? read.withOptimalValue(told.finite("optimal_value")) : read;
    }

    private Domain domain(Message told) {
        Domain box = Domain.box(told.numbers("lower"), told.numbers("upper"));
        Domain domain = box.withIntegers(told.indices("integers", box.dimension() - 1));
        List<String> rules = told.texts("rules");
        Limits.require("the problem", rules.size(), "deterministic constraint", Limits.MOST_CONSTRAINTS);
        for (int i = 0; i < rules.size(); i++) {
            int rule = i;
            domain = domain.subjectTo(
                    rules.get(i),
                    x -> ask(request("rule").put("rule", rule).set("x", Message.array(x)), "verdict")
                            .flag("holds"));
        }
        return domain;
    }
}
