package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factors;
import org.simtestbed.solver.Trial;

/** Factors that SimOpt's solvers refuse, and problems that they refuse before anything runs. */
class FactorRulesTest {
    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "SPSA    | gavg=2                     | n_loss: must be a multiple of twice gavg, 4, but is 2",
                "STRONG  | delta_T=1.2                | delta_T: must be greater than delta_threshold",
                "STRONG  | eta_0=0.3                  | eta_1: must be greater than eta_0",
                "STRONG  | lambda=1                   | lambda: must be at least 2",
                "ASTRODF | eta_1=0.8                  | eta_2: must be greater than eta_1",
                "ASTRODF | lambda_min=2               | lambda_min: must be at least 3",
                "ALOE    | alpha_0=0.5                | alpha_0: expected one whole number",
                "ADAM    | beta_2=1                   | beta_2: must be in [0, 1)",
                "NELDMD  | gammap=1                   | gammap: must be greater than 1",
                "FCSA    | step_type=linear           | step_type",
                "DASSO   | decomposition=[[0, 1], [1]] | variable 1 is listed twice",
                "DASSO   | decomposition=[[0], []]    | a group is empty"
            })
    void aFactorOutOfRangeIsRefused(String solver, String factor, String message) {
        assertThatThrownBy(() -> Factors.configure(BuiltIn.solver(solver), factor))
                .isInstanceOfSatisfying(
                        InputException.class,
                        refusal -> assertThat(refusal.keyPath()).hasSize(1))
                .hasMessageContaining(message);
    }

    @ParameterizedTest(name = "{0} on {1}")
    @CsvSource(
            delimiter = '|',
            value = {
                "NELDMD  | EXAMPLE-1      | 89   | a budget of at least 90",
                "STRONG  | EXAMPLE-1      | 9    | a budget of at least 10",
                "ADAM    | EXAMPLE-2      | 1000 | continuous variables",
                "ASTRODF | CHESS-1        | 1000 | stochastic constraints",
                "FCSA    | EXAMPLE-1      | 1000 | it needs a stochastic constraint",
                "KN      | BUFFERS-1      | 1000000 | too large to list",
                "KN      | DUALSOURCING-1 | 1000 | finite bounds",
                "KN      | SELECTION-1    | 1000 | stochastic constraints",
                "HAKPLUS | SELECTION-1    | 259  | a budget of at least 260",
                "OCBA    | HOTEL-1        | 1000 | too large to list",
                "RSPLINE | EXAMPLE-2      | 14   | a budget of at least 15",
                "COMPASS | EXAMPLE-2      | 30   | a budget of at least 31",
                "CE      | EXAMPLE-1      | 69   | a budget of at least 70",
                "CMAES   | FACSIZE-1      | 1000 | stochastic constraints",
                "AUGLAG  | QUADRATIC-1    | 149  | a budget of at least 150",
                "AUGLAG  | SELECTION-1    | 200  | its inner solver COMPASS does not fit: it needs a budget of at least 31",
                "DASSO   | EXAMPLE-2      | 99    | a budget of at least 100",
                "DASSO   | DUALSOURCING-1 | 1000 | finite bounds",
                "DASSO   | HOTEL-1        | 1000 | at most 5,000 combinations"
            })
    void aProblemThatDoesNotFitIsRefused(String solver, String problem, long budget, String reason) {
        assertThat(Trial.of(BuiltIn.problem(problem), BuiltIn.solver(solver))
                        .withBudget(budget)
                        .objection()
                        .orElseThrow())
                .contains(reason);
    }
}
