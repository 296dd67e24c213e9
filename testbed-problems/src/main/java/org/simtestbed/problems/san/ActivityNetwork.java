package org.simtestbed.problems.san;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the expected duration of a project plus the cost of shortening its tasks. */
@AutoService(Problem.class)
@About(
        id = "SAN-1",
        title = "Stochastic activity network",
        summary = "Choose the mean durations of a project's tasks, which are exponential and form the arcs of a"
                + " graph. The objective is the longest path to the last node plus, for each task, its cost"
                + " divided by its mean.",
        source = ActivityNetwork.SOURCE,
        notes = {ActivityNetwork.VARIABLES, ActivityNetwork.UNCLIPPED})
public final class ActivityNetwork implements Problem {
    static final String SOURCE = "Avramidis and Wilson (1996), Integrated variance reduction strategies for simulation,"
            + " Operations Research 44, 327-346";
    static final String VARIABLES = "x is SimOpt's factor arc_means, in the order of the arcs.";
    static final String UNCLIPPED = "Random solutions are lognormal and not cut to the bounds. About one coordinate in"
            + " 22,000 falls below 0.01 and as many above 100; any positive mean is simulated.";
    static final String UNIT_COSTS = "[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]";
    static final String COSTS_DOC = "For each arc, the cost of a mean duration of 1";

    private final Options factors;
    private final Graph graph;

    /** The factors. */
    public record Options(
            @Factor(value = "9", min = 2, max = 10_000, doc = "Nodes; the project runs from the first to the last")
            int numNodes,

            @Factor(
                    value = "[[1, 2], [1, 3], [2, 3], [2, 4], [2, 6], [3, 6], [4, 5], [4, 7], [5, 6], [5, 8],"
                            + " [6, 9], [7, 8], [8, 9]]",
                    min = 1,
                    doc = "The tasks, as distinct pairs of nodes without a cycle that reach every node from node 1")
            int[][] arcs,

            @Factor(value = UNIT_COSTS, above = 0, doc = COSTS_DOC)
            double[] arcCosts) {
        public Options {
            Factors.check(Options.class, numNodes, arcs, arcCosts);
            Require.length("arc_costs", arcCosts.length, new Graph(numNodes, arcs).arcs(), "one for each arc");
        }

        Graph graph() {
            return new Graph(numNodes, arcs);
        }
    }

    public ActivityNetwork() {
        this(Factors.defaults(Options.class));
    }

    public ActivityNetwork(Options factors) {
        this.factors = factors;
        graph = factors.graph();
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public Definition definition() {
        return Project.definition(graph, Double.POSITIVE_INFINITY);
    }

    @Override
    public Simulation prepare(double[] x) {
        return new Project(graph, factors.arcCosts(), x, true);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Project.randomMeans(graph, random);
    }
}
