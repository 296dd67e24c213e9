package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simtestbed.testing.Checkout.doubles;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.testing.Checkout;

/** Compares replications and random solutions with SimOpt's own. */
class SimOptReferenceTest {
    private static final double RELATIVE_TOLERANCE = 1e-9;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AMBULANCE-1",
                "AMUSEMENTPARK-1",
                "CHESS-1",
                "CNTNEWS-1",
                "CONTAM-1",
                "CONTAM-2",
                "DUALSOURCING-1",
                "DYNAMNEWS-1",
                "EXAMPLE-1",
                "EXAMPLE-2",
                "FACSIZE-1",
                "FACSIZE-2",
                "FIXEDSAN-1",
                "HOTEL-1",
                "IRONORE-1",
                "IRONORECONT-1",
                "MM1-1",
                "NETWORK-1",
                "PARAMESTI-1",
                "RMITD-1",
                "SAN-1",
                "SAN-2",
                "SSCONT-1",
                "TABLEALLOCATION-1"
            })
    void givesSimOptsNumbers(String id) {
        JsonNode reference = Checkout.referenceJson("simopt/replications/" + id + ".json");
        Problem problem = Problems.named(id);
        Definition definition = problem.definition();
        int sources = definition.sources();
        assertThat(sources).isEqualTo(reference.get("sources").asInt());
        assertThat(definition.initialSolution()).isEqualTo(doubles(reference.at("/cases/0/x")));

        RandomStream random = RandomStream.at(3, sources + 1, 0);
        for (JsonNode solution : reference.get("random_solutions")) {
            double[] x = problem.randomSolution(random);
            compare("random solution", solution, x.length, i -> x[i]);
        }
        for (JsonNode point : reference.get("cases")) {
            Simulation simulation = problem.prepare(doubles(point.get("x")));
            Sources streams = Sources.at(new StreamIndex(0, sources, 0), sources);
            Outcome outcome = new Outcome(definition, Set.of(Outcome.Detail.GRADIENTS));
            for (JsonNode replication : point.get("replications")) {
                outcome.replicate(simulation, streams);
                compare(replication, outcome, definition);
            }
        }
    }

    private static void compare(JsonNode expected, Outcome outcome, Definition definition) {
        int dimension = definition.domain().dimension();
        int constraints = definition.constraints().size();
        compare("objective", expected.get("objective").asDouble(), outcome.objective());
        compare("constraint", expected.path("constraints"), constraints, outcome::constraint);
        assertThat(definition.hasGradients()).isEqualTo(expected.has("gradient"));
        if (definition.hasGradients()) {
            compare("gradient", expected.get("gradient"), dimension, outcome::gradient);
            for (int j = 0; j < constraints; j++) {
                int constraint = j;
                compare(
                        "constraint gradient",
                        expected.get("constraint_gradients").get(j),
                        dimension,
                        i -> outcome.constraintGradient(constraint, i));
            }
        }
    }

    private static void compare(String what, JsonNode expected, int length, IntToDoubleFunction actual) {
        assertThat(length).as(what).isEqualTo(expected.size());
        for (int i = 0; i < length; i++) {
            compare(what + " " + (i + 1), expected.get(i).asDouble(), actual.applyAsDouble(i));
        }
    }

    private static void compare(String what, double expected, double actual) {
        assertThat(actual).as(what).isCloseTo(expected, within(RELATIVE_TOLERANCE * Math.abs(expected)));
    }
}
