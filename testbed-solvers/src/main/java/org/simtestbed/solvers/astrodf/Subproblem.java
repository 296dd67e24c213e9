package org.simtestbed.solvers.astrodf;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;

/** Minimizing Σ gradient·s + Σ squares·s² over the steps s no longer than a radius. */
record Subproblem(double[] gradient, double[] squares, double radius) {
    /** Returns the global minimizer, by bisection on the multiplier of the radius. */
    double[] solve() {
        int flattest = Objectives.indexOfBest(squares);
        double low = Math.max(0, -2 * squares[flattest]);
        double high = fits(low) ? low : Math.nextUp(low + Vectors.norm(gradient) / radius);
        for (double middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2) {
            if (fits(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        double[] step = step(high);
        if (squares[flattest] < 0) {
            // Along negative curvature the minimizer lies on the sphere, even if the gradient has no part there.
            step[flattest] = 0;
            double rest = Math.sqrt(Math.max(0, radius * radius - Vectors.dotInOrder(step, step)));
            step[flattest] = gradient[flattest] > 0 ? -rest : rest;
        }
        return step;
    }

    private boolean fits(double multiplier) {
        return Vectors.norm(step(multiplier)) <= radius;
    }

    private double[] step(double multiplier) {
        return Vectors.of(gradient.length, j -> gradient[j] == 0 ? 0 : -gradient[j] / (2 * squares[j] + multiplier));
    }
}
