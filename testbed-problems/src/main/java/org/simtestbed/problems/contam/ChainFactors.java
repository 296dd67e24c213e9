package org.simtestbed.problems.contam;

import static org.simtestbed.problem.Require.LARGEST_SHAPE;

import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Require;

/** The factors of both contamination problems. */
public record ChainFactors(
        @Factor(value = "1", above = 0, max = LARGEST_SHAPE, doc = "First beta shape of the share a stage contaminates")
        double contamRateAlpha,

        @Factor(
                value = "5.67",
                above = 0,
                max = LARGEST_SHAPE,
                doc = "Second beta shape of the share a stage contaminates")
        double contamRateBeta,

        @Factor(value = "1", above = 0, max = LARGEST_SHAPE, doc = "First beta shape of the share prevention cleans")
        double restoreRateAlpha,

        @Factor(
                value = "0.429",
                above = 0,
                max = LARGEST_SHAPE,
                doc = "Second beta shape of the share prevention cleans")
        double restoreRateBeta,

        @Factor(value = "1", above = 0, max = LARGEST_SHAPE, doc = "First beta shape of the initial contamination")
        double initialRateAlpha,

        @Factor(value = "30", above = 0, max = LARGEST_SHAPE, doc = "Second beta shape of the initial contamination")
        double initialRateBeta,

        @Factor(value = "5", min = 1, doc = "Stages of the chain")
        int stages,

        @Factor(value = "[1, 1, 1, 1, 1]", above = 0, doc = "Cost of prevention at each stage")
        double[] prevCost,

        @Factor(value = "[0.2, 0.2, 0.2, 0.2, 0.2]", min = 0, doc = "Each stage's allowed chance to exceed its limit")
        double[] errorProb,

        @Factor(value = "[0.1, 0.1, 0.1, 0.1, 0.1]", doc = "For each stage, the limit on the contaminated share")
        double[] upperThres) {

    public ChainFactors {
        Object[] values = {
            contamRateAlpha, contamRateBeta, restoreRateAlpha, restoreRateBeta, initialRateAlpha,
            initialRateBeta, stages, prevCost, errorProb, upperThres
        };
        Factors.check(ChainFactors.class, values);
        Require.length("prev_cost", prevCost.length, stages, "one for each of the stages");
        Require.length("error_prob", errorProb.length, stages, "one for each of the stages");
        Require.length("upper_thres", upperThres.length, stages, "one for each of the stages");
    }
}
