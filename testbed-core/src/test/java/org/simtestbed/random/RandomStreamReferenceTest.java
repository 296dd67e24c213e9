package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.testing.Checkout;

class RandomStreamReferenceTest {
    @Test
    void statesAndUniformsMatchAtEveryIndex() {
        for (JsonNode vector : vectors("generator")) {
            RandomStream random = at(vector.get("index"));
            assertThat(random.state()).containsExactly(longs(vector.get("state")));
            vector.get("uniforms").forEach(u -> assertThat(random.uniform()).isEqualTo(u.asDouble()));
            assertThat(random.state()).containsExactly(longs(vector.get("state_after")));
        }
    }

    @Test
    void movesLandOnTheStartOfTheirIndex() {
        for (JsonNode move : vectors("moves")) {
            RandomStream random = at(move.get("index"));
            random.skip(move.get("uniforms_drawn_first").asLong());
            Map<String, Runnable> moves = Map.of(
                    "advance stream", random::nextStream,
                    "advance substream", random::nextSubstream,
                    "advance subsubstream", random::nextSubsubstream,
                    "reset stream", random::resetStream,
                    "reset substream", random::resetSubstream,
                    "reset subsubstream", random::resetSubsubstream);
            moves.get(move.get("move").asText()).run();
            assertThat(random.index()).isEqualTo(at(move.get("index_after")).index());
            assertThat(random.state()).containsExactly(longs(move.get("state_after")));
            assertThat(random.uniform()).isEqualTo(move.get("next_uniform").asDouble());
        }
    }

    @Test
    void otherSeedsMatchAlsoWhenBothComponentsAreEqual() {
        for (JsonNode vector : vectors("other_seeds")) {
            RandomStream random = new RandomStream(longs(vector.get("seed")), new StreamIndex(0, 0, 0));
            vector.get("uniforms").forEach(u -> assertThat(random.uniform()).isEqualTo(u.asDouble()));
        }
    }

    @Test
    void normalQuantilesMatch() {
        for (JsonNode vector : vectors("normal_quantile")) {
            assertThat(NormalQuantile.of(vector.get("u").asDouble()))
                    .isEqualTo(vector.get("z").asDouble());
        }
    }

    @Test
    void everyVariateMatchesInValueAndInUniformsUsed() {
        for (JsonNode vector : vectors("variates")) {
            RandomStream random = vector.has("seed")
                    ? new RandomStream(longs(vector.get("seed")), new StreamIndex(0, 0, 0))
                    : at(vector.get("index"));
            String name = vector.get("name").asText();
            for (JsonNode expected : vector.get("values")) {
                if (name.equals("ForeignSeed")) {
                    assertThat(random.foreignSeed()).isEqualTo(new BigInteger(expected.asText()));
                } else {
                    assertMatches(
                            name, new ObjectMapper().valueToTree(draw(name, vector.get("args"), random)), expected);
                }
            }
            assertThat(random.state()).as(name).containsExactly(longs(vector.get("state_after")));
        }
    }

    private static void assertMatches(String name, JsonNode actual, JsonNode expected) {
        assertThat(actual.size()).as(name).isEqualTo(expected.size());
        if (expected.isArray()) {
            IntStream.range(0, expected.size()).forEach(i -> assertMatches(name, actual.get(i), expected.get(i)));
        } else if (expected.isIntegralNumber()) {
            assertThat(actual.asLong()).as(name).isEqualTo(expected.asLong());
        } else {
            assertThat(actual.asDouble()).as(name).isCloseTo(expected.asDouble(), withinPercentage(1e-10));
        }
    }

    private static Object draw(String name, JsonNode args, RandomStream random) {
        ToDoubleFunction<String> real = key -> args.get(key).asDouble();
        Function<String, Integer> whole = key -> args.get(key).asInt();
        return switch (name) {
            case "Uniform" -> random.uniform(real.applyAsDouble("a"), real.applyAsDouble("b"));
            case "Exponential" -> random.exponential(real.applyAsDouble("rate"));
            case "Normal" -> random.normal(real.applyAsDouble("mu"), real.applyAsDouble("sigma"));
            case "LognormalQ" -> random.lognormalWithQuantiles(real.applyAsDouble("l"), real.applyAsDouble("h"));
            case "Gumbel" -> random.gumbel(real.applyAsDouble("mode"), real.applyAsDouble("scale"));
            case "BurrXII" -> random.burr(real.applyAsDouble("c"), real.applyAsDouble("k"));
            case "Triangular" ->
                random.triangular(real.applyAsDouble("low"), real.applyAsDouble("high"), real.applyAsDouble("mode"));
            case "MultiNormal" -> multiNormal(args, random);
            case "Gamma" -> random.gamma(real.applyAsDouble("shape"), real.applyAsDouble("scale"));
            case "Beta" -> random.beta(real.applyAsDouble("alpha"), real.applyAsDouble("beta"));
            case "Below" -> random.below(args.get("n").asLong());
            case "Integer" -> random.integer(whole.apply("a"), whole.apply("b"));
            case "Pick" -> random.pick(args.get("items").valueStream().toList());
            case "Choices" ->
                IntStream.range(0, whole.apply("k"))
                        .map(i -> random.choice(whole.apply("n")))
                        .toArray();
            case "WeightedChoice" -> random.weightedChoice(Checkout.doubles(args.get("weights")));
            case "WeightedChoices" ->
                IntStream.range(0, whole.apply("k"))
                        .map(i -> random.weightedChoice(Checkout.doubles(args.get("weights"))))
                        .toArray();
            case "Binomial" -> random.binomial(whole.apply("n"), real.applyAsDouble("p"));
            case "Poisson" -> random.poisson(real.applyAsDouble("mean"));
            case "Sample" -> random.sample(whole.apply("n"), whole.apply("k"));
            case "IntegerSimplex" ->
                random.integerSimplex(
                        whole.apply("d"),
                        whole.apply("S"),
                        args.get("zeros_allowed").asBoolean());
            case "SimplexExact" -> random.simplex(whole.apply("d"), real.applyAsDouble("S"));
            case "SimplexAtMost" -> random.simplexAtMost(whole.apply("d"), real.applyAsDouble("S"));
            default -> throw new AssertionError("no variate is called " + name);
        };
    }

    private static double[] multiNormal(JsonNode args, RandomStream random) {
        double[] mean = Checkout.doubles(args.get("mean"));
        double[] draw = new double[mean.length];
        new MultiNormal(
                        mean,
                        args.get("cov").valueStream().map(Checkout::doubles).toArray(double[][]::new))
                .draw(random, draw);
        return draw;
    }

    private static JsonNode vectors(String section) {
        JsonNode vectors = Checkout.referenceJson("simopt/random.json").get(section);
        assertThat(vectors).isNotEmpty();
        return vectors;
    }

    private static RandomStream at(JsonNode index) {
        long[] parts = longs(index);
        return RandomStream.at(parts[0], parts[1], parts[2]);
    }

    private static long[] longs(JsonNode array) {
        return array.valueStream().mapToLong(JsonNode::asLong).toArray();
    }
}
