package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simtestbed.problems.Problems.named;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.dualsourcing.DualSourcing;
import org.simtestbed.problems.dynamnews.DynamicNewsvendor;
import org.simtestbed.random.RandomStream;

/** Holds the models of stock and demand against cases that theory solves. */
class InventoryModelsTest {
    @Test
    void theNewsvendorSellsTheIntegralOfTheDemandsTail() {
        // With c = 1 and k = 4 the tail is (1 + d)^-4.
        Problem vendor = named("CNTNEWS-1", "Burr_c=1", "Burr_k=4", "sales_price=12");
        double sales = (1 - 1.0 / 8) / 3;
        double profit = 12 * sales + (1 - sales) - 5;
        new Replications(vendor, 20_000, 1)
                .hasMean("profit", profit)
                .hasMean("stockout", 1.0 / 16)
                .hasMean("stockout_qty", 1.0 / 3 - sales);
        assertThat(vendor.exact(new double[] {1}).orElseThrow().objective()).isCloseTo(profit, within(1e-12));
    }

    @Test
    void aCustomerChoosesByTheLogitShares() {
        Problem shop = named(
                "DYNAMNEWS-1",
                "num_prod=2",
                "num_customer=1",
                "c_utility=[1, 3]",
                "mu=2",
                "price=[1, 0]",
                "cost=[0, 0]");
        new Replications(shop, 10_000, 1, 1).hasMean("profit", 1 / (1 + Math.E)).isAlways("n_prod_stockout", 1);
    }

    @Property(seed = "1", tries = 100)
    void withEqualPricesEveryStartedUnitSellsWhileCustomersLast(
            @ForAll @Size(10) List<@DoubleRange(min = 0, max = 6) Double> stocks) {
        double[] x = stocks.stream().mapToDouble(Double::doubleValue).toArray();
        double sold = Math.min(30, Arrays.stream(x).map(Math::ceil).sum());
        new Replications(new DynamicNewsvendor(), 2, x)
                .isAlways("profit", 9 * sold - 5 * Vectors.sum(x))
                .isAlways("n_missed_orders", 30 - sold)
                .isAlways("fill_rate", sold / 30);
    }

    @Test
    void stockThatIsRestoredOvernightFacesOneDemandAtATime() {
        double shortChance = Math.exp(-80.0 / 50);
        new Replications(named("SSCONT-1", "demand_mean=50", "lead_mean=1e-12"), 2000, 80, 0)
                .hasMean("avg_backorder_costs", 4 * 50 * shortChance)
                .hasMean("avg_order_costs", 36 + 2 * 50)
                .hasMean("avg_holding_costs", 80 - 50 * (1 - shortChance))
                .hasMean("stockout_rate", shortChance)
                .hasMean("avg_stockout", 50)
                .hasMean("avg_order", 50)
                .isAlways("order_rate", 1);
    }

    @Test
    void anOrderCycleLastsAsManyPeriodsAsDemandNeedsToCrossTheGap() {
        // Exponential demands cross a gap of 3 means in 1 + Poisson(3) periods, whatever the lead times.
        new Replications(named("SSCONT-1", "warmup=100"), 2000, 5000, 300)
                .hasMean("order_rate", 0.25)
                .isAlways("on_time_rate", 1);
    }

    @Property(seed = "1", tries = 100)
    void dualSourcingKeepsBothPositionsAtTheirLevels(
            @ForAll @IntRange(max = 3) int fast,
            @ForAll @IntRange(min = 1, max = 4) int extra,
            @ForAll @IntRange(max = 150) int fastLevel,
            @ForAll @IntRange(max = 250) int slowLevel) {
        int slow = fast + extra;
        int days = 30;
        RandomStream demands = RandomStream.at(0, 0, 0);
        double[] expedited = new double[slow + days];
        double[] regular = new double[slow + days];
        double stock = 40;
        double cost = 0;
        for (int t = slow; t < slow + days; t++) {
            double available = stock + Arrays.stream(expedited, t - fast, t).sum();
            expedited[t] = Math.max(
                    0,
                    fastLevel
                            - available
                            - Arrays.stream(regular, t - slow, t - extra + 1).sum());
            regular[t] = Math.max(
                    0,
                    slowLevel - available - Arrays.stream(regular, t - slow, t).sum() - expedited[t]);
            stock += expedited[t - fast] + regular[t - slow] - Math.rint(Math.max(0, demands.normal(30, 10)));
            cost += 110 * expedited[t] + 100 * regular[t] + (stock > 0 ? 5 * stock : -495 * stock);
        }
        Problem problem =
                Factors.configure(new DualSourcing(), "n_days=" + days, "lead_exp=" + fast, "lead_reg=" + slow);
        new Replications(problem, 1, fastLevel, slowLevel).isAlways("objective", cost / days);
    }

    @Test
    void atAFixedPriceTheMineSellsEachDaysOutput() {
        new Replications(
                        named("IRONORECONT-1", "min_price=100", "max_price=100", "prod_cost=70", "n_days=11"),
                        2,
                        100,
                        100,
                        100)
                .isAlways("total_profit", 10 * 100 * (100 - 70))
                .isAlways("frac_producing", 10.0 / 11)
                .isAlways("mean_stock", 0);
    }

    @Test
    void aMineThatNeverSellsStopsAtItsStockLevelOrItsCapacity() {
        Problem mine = named("IRONORE-1", "n_days=6", "capacity=250");
        new Replications(mine, 2, 0, 100.5, 0, 1000).isAlways("objective", -100 * 200 - (100 + 4 * 200));
        new Replications(mine, 2, 0, 7000, 0, 1000).isAlways("mean_stock", (100 + 200 + 3 * 250) / 6.0);
    }

    @Test
    void ampleUnitsMeetTheWholeDemandWhoseMeanGrowsWithTheSquaredShape() {
        new Replications(named("RMITD-1", "gamma_shape=2", "gamma_scale=0.5", "cost=1"), 20_000, 100_000, 0, 0)
                .hasMean("revenue", 4 * (100 * 50 + 300 * 20 + 400 * 30) - 100_000);
    }

    @Test
    void unitsThatAreHeldBackSellOnlyInTheirPeriod() {
        new Replications(named("RMITD-1", "demand_means=[1e12, 1e12, 1e12]"), 20, 10, 7, 2)
                .isAlways("revenue", 3 * 100 + 5 * 300 + 2 * 400 - 10 * 80);
    }

    @Test
    void independentFacilitiesAtTheirMediansAllSufficeOneTimeInFour() {
        String[] two = {"n_fac=2", "mean_vec=[100, 200]", "cov=[[25, 0], [0, 100]]", "installation_costs=[2, 1]"};
        new Replications(named("FACSIZE-2", two), 10_000, 100, 200)
                .hasMean("objective", 0.25)
                .hasMean("n_fac_stockout", 1);
    }

    @Test
    void correlatedFacilitiesFollowSheppardsFormula() {
        // With a correlation of 1/2, both demands lie below their means with chance 1/4 + asin(1/2) / 2π = 1/3.
        Problem two = named(
                "FACSIZE-1",
                "n_fac=2",
                "mean_vec=[100, 100]",
                "cov=[[4, 2], [2, 4]]",
                "installation_costs=[2, 1]",
                "initial_solution=[1, 1]",
                "epsilon=0.1");
        new Replications(two, 10_000, 100, 100).isAlways("objective", 300).hasMean("stockout_chance", 2.0 / 3 - 0.1);
    }
}
