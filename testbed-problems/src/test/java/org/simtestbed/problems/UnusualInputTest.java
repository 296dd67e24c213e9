package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.simtestbed.problems.Problems.named;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.InputException;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/** Factors and points off the beaten track are either simulated or refused with their cause. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnusualInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AMBULANCE-1       | fixed_base_count=2                     | fixed_locs: expected 4 entries
            AMBULANCE-1       | call_loc_beta_y=1                      | call_loc_beta_y: expected 2 entries
            AMUSEMENTPARK-1   | number_attractions=3                   | erlang_shape: expected 3 entries
            AMUSEMENTPARK-1   | depart_probabilities=[0,0,0,0,0,0,0]   | transition_probabilities: row 1: with its
            AMUSEMENTPARK-1   | time_open=1e9                          | arrival_gammas: must bring at most
            CHESS-1           | elo_mean=10000                         | elo_mean and elo_sd: must put at least 0.1%
            CNTNEWS-1         | salvage_price=5                        | salvage_price: must be less than purchase
            CNTNEWS-1         | sales_price=5                          | purchase_price: must be less than sales
            CONTAM-1          | stages=4                               | prev_cost: expected 4 entries
            DUALSOURCING-1    | lead_exp=2                             | lead_exp: must be less than lead_reg
            DUALSOURCING-1    | cost_exp=99                            | cost_exp: must be at least cost_reg
            DYNAMNEWS-1       | price=[9,9,4,9,9,9,9,9,9,9]            | price: entry 3 must be at least
            EXAMPLE-1         | initial_solution=[]                    | initial_solution: needs at least one
            FACSIZE-1         | initial_solution=[1,1]                 | initial_solution: expected 3 entries
            FACSIZE-2         | cov=[[1,2,0],[2,1,0],[0,0,1]]          | cov: the covariance matrix must be positive
            FIXEDSAN-1        | num_arcs=12                            | num_arcs: must be 13
            HOTEL-1           | num_products=2                         | lambda: expected 2 entries
            HOTEL-1           | product_incidence=[[1,0]]              | product_incidence: row 1: expected 56
            IRONORE-1         | max_price=90                           | mean_price: must lie between
            MM1-1             | lambda=0                               | lambda: must be greater than 0
            NETWORK-1         | mode_transit_time=[1,1,1,1,1,1,1,1,1,1] | mode_transit_time: entry 2 must lie
            PARAMESTI-1       | xstar=2                                | xstar: expected 2 entries
            RMITD-1           | gamma_shape=4                          | gamma_scale: must be 1/gamma_shape
            SAN-1             | num_nodes=8                            | arcs: [6, 9] is not a pair of nodes
            SAN-1             | num_nodes=10                           | arcs: no arc leads into node 10
            SAN-1             | num_nodes=2; arcs=[[1,2],[1,2]]        | arcs: [1, 2] is given twice
            SAN-1             | num_nodes=2; arcs=[[1,2],[2,1]]        | arcs: no arc may lead into node 1
            SAN-1             | num_nodes=3; arcs=[[1,2],[2,3],[3,2]]  | arcs: must not form a cycle
            SAN-1             | num_nodes=2; arcs=[[1,2]]              | arc_costs: expected 1 entry
            SAN-2             | constraint_nodes=[6,10]                | constraint_nodes: there is no node 10
            SAN-2             | constraint_nodes=6                     | length_to_node_constraint: expected 1 entry
            TABLEALLOCATION-1 | table_cap=[4,2,8]                      | table_cap: must run from the smallest
            TABLEALLOCATION-1 | table_cap=[2,4]                        | lambda: expected 4 entries
            """)
    void aBadFactorIsRefusedByName(String id, String factors, String complaint) {
        assertThatThrownBy(() -> named(id, factors.split("; ", -1)))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(refusal.keyPath())
                                .containsExactly(complaint.split("[: ]", 2)[0]))
                .hasMessageStartingWith(complaint);
    }

    @ParameterizedTest
    @MethodSource("org.simtestbed.problems.ProblemContractTest#problems")
    void anExtremeFactorIsRefusedOrSimulated(Problem problem) {
        for (FactorInfo factor : Factors.describe(problem.factors())) {
            for (String extreme : List.of("0", "1", "-1", "1e-300", "2147483647", "1e300")) {
                simulateUnlessRefused(
                        problem, factor.name() + "=" + factor.text().replaceAll("-?\\d[\\d.eE-]*", extreme));
            }
            simulateUnlessRefused(problem, factor.name() + "=[]");
            simulateUnlessRefused(problem, factor.name() + "=[[]]");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "SAN-1, 0, a positive number",
        "PARAMESTI-1, -1, a positive number",
        "NETWORK-1, -0.1, a number of at least 0",
        "HOTEL-1, 0.5, a whole number",
        "TABLEALLOCATION-1, -1, a whole number",
        "MM1-1, NaN, a finite number",
        "AMBULANCE-1, Infinity, a finite number"
    })
    void aPointWhereTheModelIsUndefinedIsRefusedWithTheCause(String id, double first, String wanted) {
        assertThatThrownBy(() -> startWith(id, first))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("x1 to be " + wanted);
    }

    @ParameterizedTest
    @CsvSource({
        "SAN-1, 0.001",
        "SAN-2, 200",
        "PARAMESTI-1, 0.09999999999999998",
        "CNTNEWS-1, -1e-17",
        "MM1-1, -1",
        "AMBULANCE-1, 21",
        "DYNAMNEWS-1, -1",
        "SSCONT-1, -50",
        "RMITD-1, 10.5",
        "FACSIZE-2, 1000",
        "CHESS-1, 3000",
        "NETWORK-1, 0.5",
        "TABLEALLOCATION-1, 1e15",
        "AMUSEMENTPARK-1, 400"
    })
    void aPointOutsideTheDomainIsSimulatedWhereTheFormulasHold(String id, double first) {
        assertThat(startWith(id, first).get(0).objective()).isFinite();
    }

    @Test
    void demandsThatAreAlmostNeverAllPositiveEndInAComplaint() {
        Problem opposed = named(
                "FACSIZE-2",
                "n_fac=2",
                "mean_vec=[1e-12, 1e-12]",
                "installation_costs=[1, 1]",
                "cov=[[1, -0.999999999999999], [-0.999999999999999, 1]]");
        assertThatThrownBy(() -> new Replications(opposed, 1, 1, 1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("mean_vec: too small for cov");
    }

    @Test
    void randomSolutionsStayFeasibleWhereSimOptsFailOrNeverEnd() {
        String twenty = Arrays.toString(Vectors.filled(20, 1));
        String many = Arrays.toString(Vectors.filled(150, 1));
        double[][] identity = new double[150][150];
        IntStream.range(0, 150).forEach(i -> identity[i][i] = 1);
        RandomStream random = RandomStream.at(3, 0, 0);
        for (Problem problem : List.of(
                named("RMITD-1", "time_horizon=20", "prices=" + twenty, "demand_means=" + twenty),
                named(
                        "FACSIZE-1",
                        "n_fac=150",
                        "mean_vec=" + many,
                        "installation_costs=" + many,
                        "initial_solution=" + many,
                        "cov=" + Arrays.deepToString(identity)),
                named("FACSIZE-2", "installation_costs=[0, 3, 10]"),
                named("AMUSEMENTPARK-1", "park_capacity=3"),
                named("TABLEALLOCATION-1", "table_cap=[2, 3, 4, 6, 8]", "capacity=31"))) {
            for (int draw = 0; draw < 20; draw++) {
                double[] x = Arrays.stream(problem.randomSolution(random))
                        .map(Math::floor)
                        .toArray();
                assertThat(problem.definition().domain().violation(x))
                        .as(problem.id())
                        .isEmpty();
            }
        }
    }

    private static Replications startWith(String id, double first) {
        Problem problem = named(id);
        double[] x = problem.definition().initialSolution();
        x[0] = first;
        return new Replications(problem, 1, x);
    }

    private static void simulateUnlessRefused(Problem original, String assignment) {
        assertThatCode(() -> {
                    try {
                        Problem problem = Factors.configure(original, assignment);
                        new Replications(problem, 1, problem.definition().initialSolution());
                        new Replications(problem, 1, problem.randomSolution(RandomStream.at(3, 0, 0)));
                    } catch (InputException refusal) {
                        assertThat(refusal).hasMessageContaining(": ");
                        assertThat(refusal.keyPath())
                                .as(refusal.getMessage())
                                .isSubsetOf(Factors.describe(original.factors()).stream()
                                        .map(FactorInfo::name)
                                        .toList())
                                .hasSize(1);
                    }
                })
                .as(assignment)
                .doesNotThrowAnyException();
    }
}
