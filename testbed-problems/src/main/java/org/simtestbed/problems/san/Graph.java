package org.simtestbed.problems.san;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.simtestbed.problem.Require;

/** An acyclic graph in which every node can be reached from the first. Nodes and arcs count from 0. Immutable. */
final class Graph {
    private final int[] tails;
    private final int[] heads;
    private final int[] nodeOrder;
    private final int[] arcOrder;

    /** Takes arcs as users write them, as pairs of nodes counted from 1. */
    Graph(int nodes, int[][] arcs) {
        Require.factor(arcs.length > 0, "arcs", "needs at least one arc");
        Set<List<Integer>> seen = new HashSet<>();
        for (int[] arc : arcs) {
            String name = Arrays.toString(arc);
            boolean isPair = arc.length == 2 && Arrays.stream(arc).allMatch(node -> node >= 1 && node <= nodes);
            Require.factor(isPair, "arcs", name + " is not a pair of nodes from 1 to num_nodes, which is " + nodes);
            Require.factor(seen.add(List.of(arc[0], arc[1])), "arcs", name + " is given twice");
        }
        tails = Arrays.stream(arcs).mapToInt(arc -> arc[0] - 1).toArray();
        heads = Arrays.stream(arcs).mapToInt(arc -> arc[1] - 1).toArray();
        nodeOrder = new int[nodes];
        arcOrder = new int[arcs.length];
        sortTopologically();
    }

    int nodes() {
        return nodeOrder.length;
    }

    int arcs() {
        return tails.length;
    }

    int tail(int arc) {
        return tails[arc];
    }

    /** Returns the node at a place in an order in which all arcs lead forward. */
    int nodeAt(int place) {
        return nodeOrder[place];
    }

    /** Finds for every node the length and the last arc of the longest path to it from the first node. */
    void longestPaths(double[] durations, double[] lengths, int[] lastArcs) {
        Arrays.fill(lengths, 0);
        for (int arc : arcOrder) {
            double length = lengths[tails[arc]] + durations[arc];
            if (length >= lengths[heads[arc]]) {
                lengths[heads[arc]] = length;
                lastArcs[heads[arc]] = arc;
            }
        }
    }

    // Kahn's method: a node joins the order once all arcs into it have.
    private void sortTopologically() {
        int[] unplaced = new int[nodes()];
        for (int head : heads) {
            unplaced[head]++;
        }
        Require.factor(unplaced[0] == 0, "arcs", "no arc may lead into node 1, where the project starts");
        for (int node = 1; node < nodes(); node++) {
            Require.factor(unplaced[node] > 0, "arcs", "no arc leads into node " + (node + 1));
        }
        int placedNodes = 1;
        int placedArcs = 0;
        for (int place = 0; place < placedNodes; place++) {
            for (int arc = 0; arc < arcs(); arc++) {
                if (tails[arc] == nodeOrder[place]) {
                    arcOrder[placedArcs++] = arc;
                    if (--unplaced[heads[arc]] == 0) {
                        nodeOrder[placedNodes++] = heads[arc];
                    }
                }
            }
        }
        Require.factor(placedNodes == nodes(), "arcs", "must not form a cycle");
    }
}
