package org.simtestbed.solvers.kimnelson;

import org.simtestbed.random.PortableMath;

/** The region within which a sum of differences is undecided. It narrows with every replication. */
record Triangle(double hSquared) {
    /**
     * Returns the region for which each of the k + s − 1 ways to go wrong has an equal share of the chance.
     *
     * @param systems k
     * @param constraints s
     */
    static Triangle of(int systems, int constraints, double confidence, int firstStage) {
        double beta = (1 - confidence) / (systems + constraints - 1);
        double eta = (PortableMath.pow(2 * beta, -2.0 / (firstStage - 1)) - 1) / 2;
        return new Triangle(2 * eta * (firstStage - 1));
    }

    /** Returns R: how far a sum of r values may lie from 0, if their deviation is S and a mean of δ matters. */
    double halfWidth(int r, double delta, double deviation) {
        return Math.max(0, hSquared * deviation * (deviation / delta) - delta * r) / 2;
    }
}
