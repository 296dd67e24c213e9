package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** Replications of one point, always from the same streams, whose outputs are read by name. */
final class Replications {
    private final Definition definition;
    private final List<Outcome> outcomes = new ArrayList<>();

    Replications(Problem problem, int count, double... x) {
        definition = problem.definition();
        Simulation simulation = problem.prepare(x.clone());
        Sources sources = Sources.at(new StreamIndex(0, 0, 0), definition.sources());
        for (int j = 0; j < count; j++) {
            Outcome outcome = new Outcome(definition, EnumSet.allOf(Outcome.Detail.class));
            outcome.replicate(simulation, sources);
            outcomes.add(outcome);
        }
    }

    Outcome get(int replication) {
        return outcomes.get(replication);
    }

    /** Returns the values of the objective, or of a constraint or response. */
    double[] values(String output) {
        int constraint = definition.constraints().indexOf(output);
        int response = definition.responses().indexOf(output);
        ToDoubleFunction<Outcome> read = output.equals("objective")
                ? Outcome::objective
                : outcome -> constraint >= 0 ? outcome.constraint(constraint) : outcome.response(response);
        return outcomes.stream().mapToDouble(read).toArray();
    }

    Replications hasMean(String output, double expected) {
        assertMean(output, values(output), expected);
        return this;
    }

    Replications isAlways(String output, double expected) {
        assertThat(values(output)).as(output).containsOnly(new double[] {expected}, within(1e-9));
        return this;
    }

    /** Allows four standard errors. */
    static void assertMean(String what, double[] values, double expected) {
        SummaryStatistics statistics = new SummaryStatistics();
        Arrays.stream(values).forEach(statistics::addValue);
        double error = statistics.getStandardDeviation() / Math.sqrt(values.length);
        assertThat(statistics.getMean()).as(what).isCloseTo(expected, within(4 * error));
    }
}
