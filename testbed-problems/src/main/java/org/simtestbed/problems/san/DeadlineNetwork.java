package org.simtestbed.problems.san;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** The activity network with limits on the expected times at which some nodes are reached. */
@AutoService(Problem.class)
@About(
        id = "SAN-2",
        title = "Stochastic activity network with deadlines",
        summary = "SAN-1 with means of at most 100 and a stochastic constraint for each of some nodes: the"
                + " expected longest path to it must not exceed a limit.",
        source = ActivityNetwork.SOURCE,
        notes = {
            ActivityNetwork.VARIABLES,
            ActivityNetwork.UNCLIPPED,
            "The initial solution misses the deadlines by far.",
            "Older versions of SimOpt, and its recorded results, constrain node 7 in place of node 6. To repeat them,"
                    + " set constraint_nodes to [7, 8]."
        })
public final class DeadlineNetwork implements Problem {
    private static final double LONGEST_MEAN = 100;

    private final Options factors;
    private final Graph graph;
    private final Project.Deadline[] deadlines;

    /** The factors. */
    public record Options(
            ActivityNetwork.Options network,

            @Factor(value = "[6, 8]", min = 1, doc = "The nodes that have a deadline")
            int[] constraintNodes,

            @Factor(value = "[5, 5]", doc = "For each of them, the limit on the expected longest path to it")
            double[] lengthToNodeConstraint) {
        public Options {
            Factors.check(Options.class, network, constraintNodes, lengthToNodeConstraint);
            Require.factor(constraintNodes.length > 0, "constraint_nodes", "needs at least one node");
            for (int node : constraintNodes) {
                String complaint = "there is no node " + node + ", as num_nodes is " + network.numNodes();
                Require.factor(node <= network.numNodes(), "constraint_nodes", complaint);
            }
            String reason = "one for each of constraint_nodes";
            Require.length("length_to_node_constraint", lengthToNodeConstraint.length, constraintNodes.length, reason);
        }
    }

    public DeadlineNetwork() {
        this(Factors.defaults(Options.class));
    }

    public DeadlineNetwork(Options factors) {
        this.factors = factors;
        graph = factors.network().graph();
        int[] nodes = factors.constraintNodes();
        deadlines = new Project.Deadline[nodes.length];
        Arrays.setAll(deadlines, j -> new Project.Deadline(nodes[j] - 1, factors.lengthToNodeConstraint()[j]));
    }

    @Override
    public Options factors() {
        return factors;
    }

    @Override
    public Definition definition() {
        return Project.definition(graph, LONGEST_MEAN)
                .withConstraints(Definition.numbered("deadline", deadlines.length));
    }

    @Override
    public Simulation prepare(double[] x) {
        return new Project(graph, factors.network().arcCosts(), x, true, deadlines);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return Project.randomMeans(graph, random);
    }
}
