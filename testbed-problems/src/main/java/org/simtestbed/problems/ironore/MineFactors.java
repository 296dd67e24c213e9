package org.simtestbed.problems.ironore;

import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Require;

/** The factors that both iron ore problems have. */
public record MineFactors(
        @Factor(value = "100", above = 0, doc = "Price on the first day, to which prices revert")
        double meanPrice,

        @Factor(value = "200", above = 0, doc = "Highest price")
        double maxPrice,

        @Factor(value = "0", min = 0, doc = "Lowest price") double minPrice,

        @Factor(value = "10000", min = 0, doc = "Units that the store holds")
        int capacity,

        @Factor(value = "7.5", above = 0, doc = "Standard deviation of the daily change in price")
        double stDev,

        @Factor(value = "1", above = 0, doc = "Cost of holding a unit for a day")
        double holdingCost,

        @Factor(value = "100", above = 0, doc = "Cost of producing a unit")
        double prodCost,

        @Factor(value = "100", min = 1, doc = "Units that a day of production yields")
        int maxProdPerday,

        @Factor(value = "365", min = 1, max = Require.MOST_STEPS, doc = "Days simulated")
        int nDays) {
    public MineFactors {
        Object[] values = {meanPrice, maxPrice, minPrice, capacity, stDev, holdingCost, prodCost, maxProdPerday, nDays};
        Factors.check(MineFactors.class, values);
        boolean between = minPrice <= meanPrice && meanPrice <= maxPrice;
        Require.factor(between, "mean_price", "must lie between min_price and max_price");
    }
}
