package org.simtestbed.problems.facsize;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Require;
import org.simtestbed.random.MultiNormal;
import org.simtestbed.random.RandomStream;

/** Holds one draw of the demands against given capacities. */
record Facilities(MultiNormal distribution, double[] capacities, double[] demands) {
    static final List<String> RESPONSES = List.of("stockout_flag", "n_fac_stockout", "n_cut");
    static final String SOURCE = "Rengarajan and Morton (2009), Estimating the efficient frontier of a probabilistic"
            + " bicriteria model, Winter Simulation Conference";
    static final String VARIABLES = "x is SimOpt's factor capacity.";
    static final String REDRAWN = "Demands are drawn again until none is negative, which at the defaults discards about"
            + " 3% of the draws. The response n_cut is rounded down.";
    private static final int MOST_DRAWS = 100_000;

    Facilities(FacilityFactors factors, double[] capacities) {
        this(new MultiNormal(factors.meanVec(), factors.cov()), capacities, new double[capacities.length]);
        Require.finite(capacities);
    }

    /** Sets the responses of one replication, and returns 1 if any facility runs short and otherwise 0. */
    int stockout(RandomStream random, Outcome outcome) {
        drawDemands(random);
        int facilitiesShort = 0;
        double unmet = 0;
        for (int i = 0; i < demands.length; i++) {
            if (demands[i] > capacities[i]) {
                facilitiesShort++;
                unmet += demands[i] - capacities[i];
            }
        }
        int flag = Math.min(facilitiesShort, 1);
        outcome.setResponse(0, flag);
        outcome.setResponse(1, facilitiesShort);
        outcome.setResponse(2, Math.floor(unmet));
        return flag;
    }

    static boolean noneNegative(double[] values) {
        for (double value : values) {
            if (value < 0) {
                return false;
            }
        }
        return true;
    }

    private void drawDemands(RandomStream random) {
        for (int draw = 0; draw < MOST_DRAWS; draw++) {
            distribution.draw(random, demands);
            if (noneNegative(demands)) {
                return;
            }
        }
        String draws = Numbers.count(MOST_DRAWS, "draw");
        throw InputException.about("mean_vec", "too small for cov, since each of " + draws + " had a negative demand");
    }
}
