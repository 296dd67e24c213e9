package org.simtestbed.experiment;

import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;

/** What a user may give for measuring progress and feasibility on a problem. No solver sees it. */
public record Yardsticks(
        @Factor(doc = "The reference optimum; else the problem's own, or the best feasible recommendation")
        Optional<double[]> proxyOptX,

        @Factor(doc = "The value of proxy_opt_x; else it is simulated")
        Optional<Double> proxyOptVal,

        @Factor(doc = "The value of the start; else it is simulated")
        Optional<Double> proxyInitVal,

        @Factor(above = 0, doc = "What each constraint is divided by in the feasibility score; else 1")
        Optional<double[]> constraintScales) {

    public Yardsticks {
        Factors.check(Yardsticks.class, proxyOptX, proxyOptVal, proxyInitVal, constraintScales);
        if (proxyOptVal.isPresent() && proxyOptX.isEmpty()) {
            throw new InputException("proxy_opt_val needs proxy_opt_x too").under(List.of("proxy_opt_val"));
        }
    }

    void check(Definition definition) {
        proxyOptX.flatMap(definition.domain()::violation).ifPresent(cause -> {
            throw InputException.about("proxy_opt_x", cause);
        });
        int constraints = definition.constraints().size();
        if (constraintScales.isPresent() && constraintScales.get().length != constraints) {
            throw InputException.about(
                    "constraint_scales",
                    "expected " + Numbers.count(constraints, "value") + ", one for each constraint, but found "
                            + constraintScales.get().length);
        }
    }
}
