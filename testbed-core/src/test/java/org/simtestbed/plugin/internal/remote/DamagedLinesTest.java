package org.simtestbed.plugin.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Sense;

class DamagedLinesTest {
    private static final String LINE =
            "{\"type\":\"rows\",\"rows\":[[1.5,\"NaN\"],[-2e3,\"-Infinity\"]],\"count\":2,\"names\":[\"a\"],\"sense\":\"maximize\",\"on\":true}";
    private static final byte[] SYNTAX = "{}[]\",:0-e.\\ \n\0ntf".getBytes(StandardCharsets.UTF_8);

    @Test
    void theSoundLineReadsBack() {
        assertThat(read(LINE.getBytes(StandardCharsets.UTF_8)))
                .containsExactly(new double[] {1.5, Double.NaN}, new double[] {-2000, Double.NEGATIVE_INFINITY});
    }

    @Property(seed = "1", tries = 3000)
    void aDamagedLineIsReadInShapeOrRefusedInOneShortLine(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int wounds) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] line = LINE.getBytes(StandardCharsets.UTF_8);
        for (int wound = 0; wound < wounds; wound++) {
            line[random.nextInt(line.length)] =
                    random.nextBoolean() ? SYNTAX[random.nextInt(SYNTAX.length)] : (byte) random.nextInt(256);
        }
        try {
            assertThat(read(random.nextInt(8) == 0 ? Arrays.copyOf(line, random.nextInt(line.length)) : line))
                    .allSatisfy(row -> assertThat(row).hasSize(2));
        } catch (PluginFailure refusal) {
            assertThat(refusal.getMessage()).hasLineCount(1).hasSizeLessThan(300);
        }
    }

    @Test
    void deepNestingAndEndlessNumbersAreRefused() {
        for (String value : List.of("[".repeat(100_000), "9".repeat(100_000))) {
            assertThatThrownBy(() -> read(("{\"rows\":" + value + "}").getBytes(StandardCharsets.UTF_8)))
                    .isInstanceOf(PluginFailure.class);
        }
    }

    @Property(seed = "1")
    void linesUpToTheLimitComeBackWholeAndALongerOneIsRefused(
            @ForAll @Size(max = 5) List<@IntRange(max = 40_000) Integer> lengths,
            @ForAll @IntRange(max = 40_000) int limit)
            throws IOException {
        String text = lengths.stream().map(length -> "x".repeat(length) + "\n").collect(Collectors.joining());
        LineReader reader = new LineReader(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), limit);
        for (int length : lengths) {
            if (length > limit) {
                assertThatThrownBy(reader::next).isInstanceOf(LineReader.TooLong.class);
                return;
            }
            assertThat(reader.next().orElseThrow()).hasSize(length);
        }
        assertThat(reader.next()).isEmpty();
    }

    private record Rest(List<String> names, Optional<Sense> sense, Optional<Boolean> on) {}

    private static List<double[]> read(byte[] line) {
        Message message = Message.parse(line, PluginFailure::new).require("rows");
        message.whole("count", 0, 9);
        message.as(Rest.class);
        return message.rows("rows", 2);
    }
}
