package org.simtestbed.plugin.internal.remote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.Json;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** A problem in another process. */
final class RemoteProblem extends RemotePlugin implements Problem {
    private static final long LARGEST_COUNT = 1L << 53;

    private final Definition definition;
    private final boolean drawsSolutions;
    private final boolean knowsExactValues;

    RemoteProblem(Shared shared, Record factors) {
        super(shared, factors);
        Messages.ProblemDefinition given = defined.as(Messages.ProblemDefinition.class);
        definition = read(given, defined);
        drawsSolutions = given.randomSolution().orElse(false);
        knowsExactValues = given.exact().orElse(false);
    }

    @Override
    public Optional<Configurable> withFactors(Record changed) {
        return Optional.of(new RemoteProblem(shared, changed));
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
        Message reply = ask(request("random_solution").set("state", Json.exact(random.state())), "solution");
        random.skip(reply.whole("drawn", 0, LARGEST_COUNT));
        return reply.point("x", definition.domain().dimension());
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        if (!knowsExactValues) {
            return Optional.empty();
        }
        Message reply = ask(request("exact").set("x", Json.exact(x)), "exact");
        if (!reply.has("values")) {
            return Optional.empty();
        }
        double[] values = reply.numbers("values", 1 + definition.constraints().size());
        return Optional.of(new ExactValues(values[0], Arrays.copyOfRange(values, 1, values.length)));
    }

    private Definition read(Messages.ProblemDefinition given, Message message) {
        Domain domain = domain(given, message);
        Definition read = given.sense().orElse(Sense.MINIMIZE) == Sense.MINIMIZE
                ? Definition.minimize(domain)
                : Definition.maximize(domain);
        read = read.withConstraints(given.constraints()).withResponses(given.responses());
        read = read.withExactConstraints(given.exactConstraints());
        read = given.start().map(read::startingAt).orElse(read);
        read = message.has("budget") ? read.withBudget(message.whole("budget", 1, LARGEST_COUNT)) : read;
        read = message.has("sources") ? read.withSources((int) message.whole("sources", 1, Integer.MAX_VALUE)) : read;
        read = given.gradients().orElse(false) ? read.withGradients() : read;
        read = given.nonFiniteAllowed().orElse(false) ? read.withNonFiniteAllowed() : read;
        read = message.has("optimal_solution")
                ? read.withOptimalSolution(message.point("optimal_solution", domain.dimension()))
                : read;
        return message.has("optimal_value") ? read.withOptimalValue(message.finite("optimal_value")) : read;
    }

    private Domain domain(Messages.ProblemDefinition given, Message message) {
        Domain box = Domain.box(given.lower(), given.upper());
        Domain domain = box.withIntegers(message.indices("integers", box.dimension() - 1));
        List<String> rules = given.rules();
        Limits.require("the problem", rules.size(), "deterministic constraint", Limits.MOST_CONSTRAINTS);
        Map<Integer, LinearConstraint[]> linear = linearRules(given, message);
        for (int i = 0; i < rules.size(); i++) {
            int rule = i;
            LinearConstraint[] rows = linear.get(rule);
            domain = rows == null
                    ? domain.subjectTo(rules.get(rule), x -> holds(rule, x))
                    : domain.subjectTo(rules.get(rule), rows);
        }
        return domain;
    }

    private boolean holds(int rule, double[] x) {
        return ask(request("rule").put("rule", rule).set("x", Json.exact(x)), "verdict")
                .flag("holds");
    }

    private static Map<Integer, LinearConstraint[]> linearRules(Messages.ProblemDefinition given, Message message) {
        Map<Integer, LinearConstraint[]> linear = new HashMap<>();
        for (Messages.LinearRule form : given.linear()) {
            if (form.rule() >= given.rules().size()) {
                throw message.complain("linear: there is no rule at position " + form.rule());
            }
            LinearConstraint[] rows =
                    form.rows().stream().map(Messages.LinearRow::constraint).toArray(LinearConstraint[]::new);
            if (linear.put((int) form.rule(), rows) != null) {
                throw message.complain("linear: the rule at position " + form.rule() + " is given twice");
            }
        }
        return linear;
    }
}
