package org.simtestbed.solvers.nestedpartitions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.IntegerBox;

/** A region σ of the tree: the feasible points that agree in the first few dimensions of the order. */
final class Node implements Region {
    private static final int MOST_DRAWS = 1000;

    private final Domain domain;
    private final FeasibleSampler sampler;
    private final int[] order;
    private final int depth;
    private final @Nullable Node parent;
    private @Nullable List<Node> subregions;
    private boolean exact;

    private Node(Domain domain, FeasibleSampler sampler, int[] order, @Nullable Node parent) {
        this.domain = domain;
        this.sampler = sampler;
        this.order = order;
        this.parent = parent;
        depth = parent == null ? 0 : parent.depth + 1;
        exact = sampler.isExact();
    }

    /** Returns Θ, to be partitioned along the given variables. */
    static Node root(Domain domain, FeasibleSampler sampler, int[] order) {
        return new Node(domain, sampler, order, null);
    }

    @Override
    public double[] draw() {
        return sampler.draw();
    }

    @Override
    public boolean contains(double[] x) {
        return hull().contains(x) && domain.contains(x);
    }

    @Override
    public IntegerBox hull() {
        return sampler.box();
    }

    int depth() {
        return depth;
    }

    boolean isPoint() {
        return depth == order.length;
    }

    /** Says whether this region and its parts are sampled uniformly, and no part with a point was skipped. */
    boolean isExact() {
        return exact;
    }

    /** Returns s(σ) of equation (15). */
    Node superregion() {
        return Objects.requireNonNull(parent);
    }

    /** Returns the regions of equation (8) that have a feasible point. */
    List<Node> subregions() {
        if (subregions == null) {
            subregions = new ArrayList<>();
            int variable = order[depth];
            for (long level = 0; level < hull().levels(variable); level++) {
                FeasibleSampler part = sampler.within(hull().fixing(variable, level));
                exact &= part.isExact();
                if (!part.isEmpty()) {
                    subregions.add(new Node(domain, part, order, this));
                }
            }
        }
        return subregions;
    }

    /** Returns Θ \ σ of equation (9), unless it is empty. */
    Optional<Region> surroundings() {
        List<Node> others = new ArrayList<>();
        Node top = this;
        while (top.parent != null) {
            Node onPath = top;
            top = top.parent;
            top.subregions().stream().filter(node -> !node.equals(onPath)).forEach(others::add);
        }
        return others.isEmpty() ? Optional.empty() : Optional.of(new Surroundings(top, this, others.get(0)));
    }

    private record Surroundings(Node whole, Node hole, Node knownPart) implements Region {
        @Override
        public double[] draw() {
            for (int i = 0; i < MOST_DRAWS; i++) {
                double[] x = whole.draw();
                if (!hole.hull().contains(x)) {
                    return x;
                }
            }
            // The constraints leave next to nothing outside the hole.
            hole.exact = false;
            return knownPart.draw();
        }

        @Override
        public boolean contains(double[] x) {
            return !hole.hull().contains(x) && whole.contains(x);
        }

        @Override
        public IntegerBox hull() {
            return whole.hull();
        }
    }
}
