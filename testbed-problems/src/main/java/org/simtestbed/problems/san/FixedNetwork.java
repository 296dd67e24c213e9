package org.simtestbed.problems.san;

import com.google.auto.service.AutoService;
import java.util.List;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** The activity network on its default graph, from another start. */
@AutoService(Problem.class)
@About(
        id = "FIXEDSAN-1",
        title = "Stochastic activity network on a fixed graph",
        summary = "Choose the mean durations of 13 exponential tasks on a graph of 9 nodes. Replications are"
                + " those of SAN-1 at its defaults; the start is at means of 10 instead of 8.",
        source = ActivityNetwork.SOURCE,
        notes = {ActivityNetwork.VARIABLES, ActivityNetwork.UNCLIPPED})
public record FixedNetwork(Options factors) implements Problem {
    private static final Graph GRAPH =
            Factors.defaults(ActivityNetwork.Options.class).graph();

    /** The factors. */
    public record Options(
            @Factor(value = "13", doc = "Arcs; only 13 is possible, and SAN-1 takes other graphs")
            int numArcs,

            @Factor(value = "9", min = 9, doc = "Nodes; those beyond the ninth have no effect")
            int numNodes,

            @Factor(value = ActivityNetwork.UNIT_COSTS, above = 0, doc = ActivityNetwork.COSTS_DOC)
            double[] arcCosts) {
        public Options {
            Factors.check(Options.class, numArcs, numNodes, arcCosts);
            Require.factor(numArcs == GRAPH.arcs(), "num_arcs", "must be 13; SAN-1 takes other graphs");
            Require.length("arc_costs", arcCosts.length, numArcs, "one for each arc");
        }
    }

    public FixedNetwork() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Project.definition(GRAPH, Double.POSITIVE_INFINITY)
                .startingAt(Vectors.filled(GRAPH.arcs(), 10))
                .withResponses(List.of(Project.DURATION));
    }

    @Override
    public Simulation prepare(double[] x) {
        return new Project(GRAPH, factors.arcCosts(), x, false);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Project.randomMeans(GRAPH, random);
    }
}
