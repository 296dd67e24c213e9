package org.simtestbed.problems.facsize;

import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Require;
import org.simtestbed.random.MultiNormal;

/** The factors that both facility sizing problems have. */
public record FacilityFactors(
        @Factor(value = "[100, 100, 100]", above = 0, doc = "Mean demand at each facility")
        double[] meanVec,

        @Factor(
                value = "[[2000, 1500, 500], [1500, 2000, 750], [500, 750, 2000]]",
                doc = "Covariance matrix of the demands; only its lower triangle is read")
        double[][] cov,

        @Factor(value = "3", min = 1, doc = "Facilities") int nFac,

        @Factor(value = "[1, 1, 1]", min = 0, doc = "Cost of a unit of capacity at each facility")
        double[] installationCosts) {
    public FacilityFactors {
        Factors.check(FacilityFactors.class, meanVec, cov, nFac, installationCosts);
        Require.length("mean_vec", meanVec.length, nFac, "as n_fac says");
        Require.length("installation_costs", installationCosts.length, nFac, "as n_fac says");
        try {
            new MultiNormal(meanVec, cov); // refuses what is no covariance matrix
        } catch (InputException e) {
            throw e.atKey("cov");
        }
    }

    double cost(double[] capacities) {
        return Vectors.dotInOrder(installationCosts, capacities);
    }
}
