package org.simtestbed.solvers.allocation;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Sense;
import org.simtestbed.solver.Objectives;

/** Systems' means beside the thresholds: it finds the best, and refuses what no allocation can settle, by name. */
record SystemTable(List<String> names, List<double[]> means, List<Threshold> thresholds, Sense sense) {
    /** The rate function of one output of one system. Output 0 is the objective. */
    @FunctionalInterface
    interface OutputRate {
        double at(int system, int output, double x);
    }

    static <S> SystemTable of(
            List<S> systems,
            Function<S, String> name,
            Function<S, double[]> means,
            List<Threshold> thresholds,
            Sense sense) {
        if (systems.isEmpty()) {
            throw new InputException("there are no systems");
        }
        List<String> names = systems.stream().map(name).toList();
        SystemTable table = new SystemTable(names, systems.stream().map(means).toList(), thresholds, sense);
        table.require("mean", table.means(), Double::isFinite, "a finite number");
        return table;
    }

    void requireVariances(List<double[]> variances) {
        require("variance", variances, Double::isFinite, "a finite number");
        require("variance", variances, value -> value >= 0, "at least 0");
    }

    void requireChances() {
        require("mean", means, value -> value >= 0 && value <= 1, "between 0 and 1 in the Bernoulli family");
        for (Threshold threshold : thresholds) {
            if (threshold.value() < 0 || threshold.value() > 1) {
                throw new InputException("the threshold of " + threshold.constraint()
                        + " must be between 0 and 1 in the Bernoulli family, but is "
                        + Numbers.exact(threshold.value()));
            }
        }
    }

    /** Returns 1 for an output of which less is better, and otherwise −1. */
    double sign(int output) {
        return output == 0 ? sense.loss(1) : thresholds.get(output - 1).lower() ? -1 : 1;
    }

    /** Returns an output's mean. One that differs from its threshold only by rounding lies on it. */
    double mean(int system, int output) {
        double mean = means.get(system)[output];
        boolean tied = output > 0 && ConstraintMeans.withoutRounding(mean - threshold(output), Math.abs(mean), 1) == 0;
        return tied ? threshold(output) : mean;
    }

    /** Returns by how much a system's objective is worse than another's. */
    double gap(int system, int other) {
        return sense.loss(mean(system, 0) - mean(other, 0));
    }

    /** Returns the gap to the best, then by how much each constraint exceeds its threshold. */
    double[] excesses(int system, int best) {
        return Vectors.of(1 + thresholds.size(), output -> output == 0 ? gap(system, best) : excess(system, output));
    }

    int best() {
        int[] feasible =
                IntStream.range(0, names.size()).filter(this::isFeasible).toArray();
        if (feasible.length == 0) {
            Stream<String> wanted = thresholds.stream().map(Threshold::toString);
            throw new InputException("no system is feasible: none meets " + String.join(" and ", wanted.toList()));
        }
        int best = feasible[Objectives.indexOfBest(Vectors.of(feasible.length, k -> sense.loss(mean(feasible[k], 0))))];
        for (int i : feasible) {
            if (i != best && gap(i, best) == 0) {
                throw tie(best, i);
            }
        }
        return best;
    }

    /** Returns cᵢ: the rate at which all of a system's violated constraints look met, if they are independent. */
    double violation(int system, OutputRate rate) {
        double violation = 0;
        for (int output = 1; output <= thresholds.size(); output++) {
            if (excess(system, output) > 0) {
                violation += rate.at(system, output, threshold(output));
            }
        }
        return violation;
    }

    /** Returns the least J₁ₗ: the rate at which the best system looks infeasible. */
    double feasibilityRate(int best, OutputRate rate) {
        double least = Double.POSITIVE_INFINITY;
        for (int output = 1; output <= thresholds.size(); output++) {
            least = Math.min(least, rate.at(best, output, threshold(output)));
            if (!(least >= AllocationProblem.LEAST_RATE)) {
                throw new InputException("the best system, " + names.get(best) + ", lies on the threshold "
                        + Numbers.exact(threshold(output)) + " of " + outputName(output)
                        + ", so no budget can show that it is feasible");
            }
        }
        return least;
    }

    InputException tie(int best, int other) {
        return new InputException("systems " + names.get(best) + " and " + names.get(other)
                + " tie for the best, at an objective of " + Numbers.exact(mean(best, 0))
                + ", so no budget can tell them apart");
    }

    boolean isFeasible(int system) {
        for (int output = 1; output <= thresholds.size(); output++) {
            if (excess(system, output) > 0) {
                return false;
            }
        }
        return true;
    }

    private void require(String statistic, List<double[]> rows, DoublePredicate allowed, String wanted) {
        for (int i = 0; i < rows.size(); i++) {
            double[] row = rows.get(i);
            if (row.length != 1 + thresholds.size()) {
                throw new InputException("system " + names.get(i) + ": expected "
                        + Numbers.count(1 + thresholds.size(), statistic)
                        + ", for the objective and each threshold, but found " + row.length);
            }
            for (int output = 0; output < row.length; output++) {
                if (!allowed.test(row[output])) {
                    throw new InputException("system " + names.get(i) + ": the " + statistic + " of "
                            + outputName(output) + " must be " + wanted + ", but is " + Numbers.exact(row[output]));
                }
            }
        }
    }

    private double excess(int system, int output) {
        return sign(output) * (mean(system, output) - threshold(output));
    }

    private double threshold(int output) {
        return thresholds.get(output - 1).value();
    }

    private String outputName(int output) {
        return output == 0 ? "the objective" : thresholds.get(output - 1).constraint();
    }
}
