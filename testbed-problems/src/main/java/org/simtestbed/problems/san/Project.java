package org.simtestbed.problems.san;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

/** The simulation of a project whose tasks have given mean durations. */
final class Project implements Simulation {
    static final String DURATION = "longest_path_length";
    private static final double SHORTEST_MEAN = 0.01;
    // Those of lognormalWithQuantiles(0.1, 10), taken once, since ASTRO-DF draws a thousand solutions for each arc.
    private static final double MEAN_OF_LOG = (PortableMath.log(0.1) + PortableMath.log(10)) / 2;
    private static final double DEVIATION_OF_LOG = (PortableMath.log(10) - MEAN_OF_LOG) / 1.96;

    /** A limit on the expected time at which a node, counted from 0, is reached. */
    record Deadline(int node, double time) {}

    private final Graph graph;
    private final Deadline[] deadlines;
    private final boolean reportsNodes;
    private final double[] means;
    private final double[] rates;
    private final double[] costSlopes;
    private final double cost;
    private final double[] durations;
    private final double[] reachedAt;
    private final int[] lastArcs;
    private final Scenario unitDurations = this::drawUnitDurations;

    Project(Graph graph, double[] arcCosts, double[] means, boolean reportsNodes, Deadline... deadlines) {
        Require.positive(means);
        this.graph = graph;
        this.deadlines = deadlines;
        this.reportsNodes = reportsNodes;
        this.means = means;
        rates = Vectors.of(graph.arcs(), arc -> 1 / means[arc]);
        costSlopes = Vectors.of(graph.arcs(), arc -> -arcCosts[arc] / (means[arc] * means[arc]));
        cost = Vectors.sum(Vectors.of(graph.arcs(), arc -> arcCosts[arc] / means[arc]));
        durations = new double[graph.arcs()];
        reachedAt = new double[graph.nodes()];
        lastArcs = new int[graph.nodes()];
    }

    /** Returns the definition of a project without deadlines that reports its nodes. */
    static Definition definition(Graph graph, double longestMean) {
        List<String> names = new ArrayList<>(List.of(DURATION));
        names.addAll(Definition.numbered("longest_path_to_all_nodes", graph.nodes()));
        names.addAll(Definition.numbered("topo_order", graph.nodes()));
        return Definition.minimize(Domain.box(graph.arcs(), SHORTEST_MEAN, longestMean))
                .startingAt(Vectors.filled(graph.arcs(), 8))
                .withBudget(10_000)
                .withGradients()
                .withResponses(names);
    }

    static double[] randomMeans(Graph graph, RandomStream random) {
        return Vectors.of(graph.arcs(), i -> PortableMath.exp(random.normal(MEAN_OF_LOG, DEVIATION_OF_LOG)));
    }

    @Override
    public void replicate(Sources random, Outcome outcome) {
        double[] drawn = random.draw(graph, unitDurations);
        for (int arc = 0; arc < durations.length; arc++) {
            durations[arc] = drawn[arc] / rates[arc];
        }
        graph.longestPaths(durations, reachedAt, lastArcs);
        int nodes = graph.nodes();
        outcome.setObjective(reachedAt[nodes - 1] + cost);
        for (int j = 0; j < deadlines.length; j++) {
            outcome.setConstraint(j, reachedAt[deadlines[j].node()] - deadlines[j].time());
        }
        if (outcome.wantsGradients()) {
            differentiate(outcome);
        }
        outcome.setResponse(0, reachedAt[nodes - 1]);
        if (reportsNodes && outcome.wantsResponses()) {
            for (int node = 0; node < nodes; node++) {
                outcome.setResponse(1 + node, reachedAt[node]);
                outcome.setResponse(1 + nodes + node, graph.nodeAt(node) + 1);
            }
        }
    }

    private void drawUnitDurations(Sources random, Tape into) {
        random.get(0).standardExponentials(into.resize(durations.length), 0, durations.length);
    }

    // A duration is its mean times a fixed variate, and only those on the critical path to a node delay it.
    private void differentiate(Outcome outcome) {
        for (int arc = 0; arc < durations.length; arc++) {
            outcome.setGradient(arc, costSlopes[arc]);
        }
        for (int node = graph.nodes() - 1; node > 0; node = graph.tail(lastArcs[node])) {
            int arc = lastArcs[node];
            outcome.setGradient(arc, durations[arc] / means[arc] + costSlopes[arc]);
        }
        for (int j = 0; j < deadlines.length; j++) {
            for (int node = deadlines[j].node(); node > 0; node = graph.tail(lastArcs[node])) {
                int arc = lastArcs[node];
                outcome.setConstraintGradient(j, arc, durations[arc] / means[arc]);
            }
        }
    }
}
