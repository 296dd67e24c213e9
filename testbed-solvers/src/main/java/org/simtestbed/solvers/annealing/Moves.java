package org.simtestbed.solvers.annealing;

import org.simtestbed.math.Vectors;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.support.SearchBox;

/** Random moves of one variable that stay in the domain. The search box sets their scale only. */
final class Moves {
    private static final int MOST_TRIES = 100;

    private final Search search;
    private final SearchBox box;
    private final double step;
    private final boolean followsEquality;
    private boolean moved;

    Moves(Search search, SearchBox box, double step) {
        this.search = search;
        this.box = box;
        this.step = step;
        followsEquality = search.domain().linearConstraints().stream().anyMatch(LinearConstraint::isEquality);
    }

    /** Returns a solution near a given one, or that one if no other is found. */
    double[] from(double[] x) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            int i = search.random().below(box.dimension());
            double distance = step * box.width(i) * search.random().normal();
            if (box.isInteger(i)) {
                distance = Math.copySign(Math.max(1, Math.floor(Math.abs(distance) + 0.5)), distance);
            }
            double[] y = Vectors.shifted(x, box.variable(i), distance);
            if (followsEquality) {
                y = search.domain().project(y).orElse(x);
            }
            if (search.domain().contains(y) && !Vectors.same(x, y)) {
                moved = true;
                return y;
            }
        }
        return x;
    }

    void noteIfStuck() {
        if (!moved) {
            search.note("moves", "no move of one variable stayed in the domain, so it never left the start");
        }
    }
}
