package org.simtestbed.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.store.ManifestFile;

class DamagedResultsTest {
    private static final String ALPHABET = "0123456789eE.-+,:\"[]{} \\ntruefalsnl\u00e9\u0000";
    private static final List<String> VALUES = List.of(
            "null", "-1", "0", "0.5", "1e999", "99999999999999999999", "\"\"", "\"x\"", "[]", "[[]]", "{}", "true");

    private static Path folder;
    private static Manifest.Pair pair;

    @BeforeContainer
    static void copyFixture() throws IOException {
        folder = Fixture.copyTo(Files.createTempDirectory("results"));
        pair = Fixture.pair();
    }

    @AfterTry
    void restore() throws IOException {
        for (Path file : List.of(folder.resolve("experiment.json"), Fixture.runFile(folder))) {
            Files.copy(Fixture.FORMAT_1.resolve(folder.relativize(file)), file, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @AfterContainer
    static void removeCopy() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }

    @Property(seed = "1", tries = 500)
    void aDamagedManifestIsRefusedOrMeansWhatItDid(@ForAll long seed) throws IOException {
        Path file = folder.resolve("experiment.json");
        Files.writeString(file, damage(Files.readString(file), new Random(seed)));
        ManifestFile read;
        try {
            read = ManifestFile.read(folder);
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith(folder.toString()).containsAnyOf("is damaged", "a newer SimTestbed");
            return;
        }
        assertThat(read.isSameAs(ManifestFile.read(Fixture.FORMAT_1))).isTrue();
    }

    /** The checksum is made anew, as by another program that writes the format wrongly. */
    @Property(seed = "2", tries = 500)
    void aRunWithASoundChecksumIsRefusedOrReadAsItsTextSays(@ForAll long seed) throws IOException {
        String text = damage(unzip(Fixture.runFile(folder)), new Random(seed));
        zip(Fixture.runFile(folder), text);
        List<String> warnings = new ArrayList<>();
        Run run = ResultsFolder.at(folder).warning(warnings::add).open().run(pair, 1);
        if (!warnings.isEmpty()) {
            assertThat(run.hasFailed()).isTrue();
            return;
        }
        JsonNode root = new ObjectMapper().readTree(text);
        assertThat(run.used()).isEqualTo(root.get("used").longValue());
        assertThat(run.steps()).hasSize(root.get("steps").size());
        for (int k = 0; k < run.steps().size(); k++) {
            JsonNode step = root.get("steps").get(k);
            JsonNode solution = root.get("solutions").get(step.get("solution").intValue());
            Evaluation read = run.steps().get(k).solution();
            assertThat(run.steps().get(k).budget()).isEqualTo(step.get("budget").longValue());
            assertThat(read.x()).isEqualTo(numbers(solution.get("x")));
            assertThat(read.objectives()).isEqualTo(numbers(solution.get("objective")));
            assertThat(read.constraint(0))
                    .isEqualTo(numbers(solution.get("constraints").get(0)));
        }
    }

    @Property(seed = "3", tries = 60)
    void whateverIsReadCanBeAnalysed(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        zip(Fixture.runFile(folder), replaceValue(unzip(Fixture.runFile(folder)), random));
        Analysis analysis = Analysis.of(ResultsFolder.at(folder).open());
        assertThat(analysis.problems())
                .allSatisfy(problem -> assertThat(problem.verdict().text()).isNotBlank());
        CsvFiles.write(analysis, folder.resolve("tables"));
    }

    private static String damage(String text, Random random) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(40));
        String letter = String.valueOf(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        return switch (random.nextInt(7)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + letter + text.substring(at + 1);
            case 2 -> text.substring(0, at) + letter + text.substring(at);
            case 3 -> text.substring(0, at) + text.substring(end);
            case 4 -> text.substring(0, end) + text.substring(at);
            case 5 -> text + text.substring(at);
            default -> replaceValue(text, random);
        };
    }

    private static String replaceValue(String text, Random random) {
        List<java.util.regex.MatchResult> values = Pattern.compile(
                        "(?<=\":) ?(\"[^\"]*\"|[-\\w.]+|\\[[^\\[\\]{]*])|(?<=\\[)[-\\d.]+")
                .matcher(text)
                .results()
                .toList();
        MatchResult chosen = values.get(random.nextInt(values.size()));
        return text.substring(0, chosen.start())
                + VALUES.get(random.nextInt(VALUES.size()))
                + text.substring(chosen.end());
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream()
                .mapToDouble(value -> value.isNull() ? Double.NaN : value.doubleValue())
                .toArray();
    }

    private static String unzip(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void zip(Path file, String text) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
