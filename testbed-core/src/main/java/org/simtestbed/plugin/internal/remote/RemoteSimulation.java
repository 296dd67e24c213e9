package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;

/** Fetches replications from another process in batches, and hands them out one by one. */
final class RemoteSimulation implements Simulation {
    private static final int MOST_STATES_PER_BATCH = 4096;

    private final RemoteProblem problem;
    private final Definition definition;
    private final double[] x;
    private final Deque<Fetched> fetched = new ArrayDeque<>(0);
    private int expected;

    /** A replication's outputs, and the state of the first source that it was run from. */
    private record Fetched(long[] state, double[] row) {}

    RemoteSimulation(RemoteProblem problem, double[] x) {
        this.problem = problem;
        this.definition = problem.definition();
        this.x = x;
    }

    @Override
    public void expect(int replications) {
        fetched.clear();
        expected = replications;
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        if (fetched.isEmpty()
                || !Arrays.equals(fetched.element().state(), random.get(0).state())
                || fetched.element().row().length != width(outcome)) {
            fetch(random, outcome);
        }
        expected = Math.max(0, expected - 1);
        double[] row = fetched.remove().row();
        int constraints = definition.constraints().size();
        int at = 0;
        outcome.setObjective(row[at++]);
        for (int j = 0; j < constraints; j++) {
            outcome.setConstraint(j, row[at++]);
        }
        if (outcome.wantsGradients()) {
            for (int i = 0; i < x.length; i++) {
                outcome.setGradient(i, row[at++]);
            }
            for (int k = 0; k < constraints * x.length; k++) {
                outcome.setConstraintGradient(k / x.length, k % x.length, row[at++]);
            }
        }
        for (int k = 0; at < row.length; k++) {
            outcome.setResponse(k, row[at++]);
        }
    }

    private int width(Outcome outcome) {
        return (1 + definition.constraints().size()) * (outcome.wantsGradients() ? 1 + x.length : 1)
                + (outcome.wantsResponses() ? definition.responses().size() : 0);
    }

    // Each replication's states are sent, so that the other side needs the recurrence but no jumps.
    private void fetch(Sources random, Outcome outcome) {
        int count = Math.max(1, Math.min(expected, MOST_STATES_PER_BATCH / definition.sources()));
        List<RandomStream> ahead =
                Lists.of(definition.sources(), source -> random.get(source).copy());
        List<List<long[]>> states = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            states.add(Lists.map(ahead, RandomStream::state));
            ahead.forEach(RandomStream::nextSubsubstream);
        }
        Messages.Simulate batch = new Messages.Simulate(outcome.wantsGradients(), outcome.wantsResponses(), x, states);
        ObjectNode request = problem.request("simulate").setAll(Json.object(batch));
        List<double[]> rows = RemotePlugin.converse(
                problem.shared.processes(), process -> collect(process, request, count, width(outcome)));
        fetched.clear();
        for (int j = 0; j < count; j++) {
            fetched.add(new Fetched(states.get(j).get(0), rows.get(j)));
        }
    }

    private static List<double[]> collect(PluginProcess process, ObjectNode request, int count, int width) {
        List<double[]> rows = new ArrayList<>();
        while (rows.size() < count) {
            Message reply = (rows.isEmpty() ? process.ask(request) : process.receive()).require("rows");
            List<double[]> more = reply.rows("rows", width);
            if (more.isEmpty() || more.size() > count - rows.size()) {
                throw reply.complain(
                        "rows: expected from 1 to " + (count - rows.size()) + ", but found " + more.size());
            }
            rows.addAll(more);
            Watch.current().beat();
        }
        return rows;
    }
}
