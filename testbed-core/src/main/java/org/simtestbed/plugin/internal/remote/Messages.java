package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Variables;

/**
 * The fields of the protocol's longer messages, in their order on the wire. A field whose limits depend on the problem
 * is read from the {@link Message} itself, as are those of the short messages.
 */
final class Messages {
    private Messages() {}

    /** The first message of a plug-in. */
    record Hello(
            String kind,
            Optional<String> title,
            Optional<String> summary,
            Optional<String> source,
            List<String> notes,
            List<Factor> factors) {}

    /** A factor in {@link Hello}. */
    record Factor(
            String name,
            String type,
            Optional<String> doc,
            Optional<Boolean> optional,
            Optional<Double> min,
            Optional<Double> max,
            Optional<Double> above,
            Optional<Double> below,
            List<String> choices,
            @JsonProperty("default") Optional<Object> defaultValue) {}

    /** What problems and solvers alike answer to {@code define}. */
    record Revision(Optional<String> revision, Optional<String> inputs) {}

    /** A problem's answer to {@code define}. */
    record ProblemDefinition(
            double[] lower,
            double[] upper,
            List<String> rules,
            List<LinearRule> linear,
            Optional<Sense> sense,
            List<String> constraints,
            List<String> exactConstraints,
            List<String> responses,
            Optional<double[]> start,
            Optional<Boolean> gradients,
            Optional<Boolean> nonFiniteAllowed,
            Optional<Boolean> randomSolution,
            Optional<Boolean> exact) {}

    /** The linear form of the deterministic constraint at a position. */
    record LinearRule(long rule, List<LinearRow> rows) {}

    /** One inequality or equality of a {@link LinearRule}. */
    record LinearRow(double[] coefficients, Double bound, Optional<Boolean> equality, Optional<Double> tolerance) {
        static LinearRow of(LinearConstraint row) {
            Optional<Double> tolerance =
                    row.isEquality() ? row.fixedTolerance().stream().boxed().findAny() : Optional.empty();
            return new LinearRow(row.coefficients(), row.bound(), Optional.of(row.isEquality()), tolerance);
        }

        LinearConstraint constraint() {
            if (equality.orElse(false)) {
                return tolerance
                        .map(given -> LinearConstraint.equalTo(coefficients, bound, given))
                        .orElseGet(() -> LinearConstraint.equalTo(coefficients, bound));
            }
            if (tolerance.isPresent()) {
                throw new InputException("a linear inequality cannot have a tolerance; add it to the bound");
            }
            return LinearConstraint.atMost(coefficients, bound);
        }
    }

    /** A solver's answer to {@code define}. */
    record SolverDefinition(
            Optional<Variables> variables,
            Optional<Constraints> constraints,
            Optional<Boolean> commonRandomNumbers,
            Optional<Boolean> gradients,
            Optional<Boolean> objection) {}

    /** Asks a problem for replications, with the state of each source in each of them. */
    record Simulate(boolean gradients, boolean responses, double[] x, List<List<long[]>> states) {}

    /** The problem as a solver sees it, in {@code objection} and {@code solve}. */
    record Task(
            Sense sense,
            long budget,
            int constraints,
            boolean gradients,
            double[] lower,
            double[] upper,
            List<Integer> integers,
            List<String> rules,
            List<LinearRule> linear,
            double[] start) {}

    /** The answer to a solver's {@code extend}: the new replications, and the statistics of all. */
    record Sample(
            List<Double> objectives,
            List<double[]> constraints,
            double mean,
            double variance,
            double[] constraintMeans,
            double[] constraintVariances) {}

    /** What a {@link Sample} has besides under a penalty, which may have changed for every sample at its point. */
    record Penalties(double[] unpenalized, List<Penalized> penalties) {}

    record Penalized(int sample, double penalty, double mean) {}

    /** What a {@link Sample} has besides, for a solver that uses gradients. */
    record Gradients(double[] gradient, double[] gradientVariances, List<double[]> constraintGradients) {}
}
