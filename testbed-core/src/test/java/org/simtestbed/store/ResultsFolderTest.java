package org.simtestbed.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.analysis.Analysis;
import org.simtestbed.analysis.CsvFiles;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Note;

class ResultsFolderTest {
    @TempDir
    Path folder;

    /** The fixture was written by the first version of the format, and must never be written again. */
    @Test
    void aFolderOfFormatOneOpensWhole() throws IOException {
        Results results = ResultsFolder.at(Fixture.FORMAT_1)
                .warning(warning -> assertThat(warning).isNull())
                .open();
        assertThat(results.manifest().name()).isEqualTo("Stored in format 1");
        assertThat(results.manifest().skipped())
                .singleElement()
                .satisfies(pair -> assertThat(pair.solver()).isEqualTo("FCSA"));
        CsvFiles.write(Analysis.of(results), folder);
        assertThat(recommendations(folder)).hasSizeGreaterThan(10).isEqualTo(recommendations(Fixture.FORMAT_1));
    }

    @Test
    void aFolderOfFormatTwoOpensWhole() throws IOException {
        Results results = ResultsFolder.at(Fixture.FORMAT_2)
                .warning(warning -> assertThat(warning).isNull())
                .open();
        CsvFiles.write(Analysis.of(results), folder);
        for (String name : List.of("recommendations.csv", "outputs.csv")) {
            assertThat(folder.resolve(name)).hasSameTextualContentAs(Fixture.FORMAT_2.resolve(name));
        }
    }

    @Test
    void everyValueComesBackAsItWasStored() {
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, 0.1 + 0.2, 1e300, -7};
        AtomicInteger next = new AtomicInteger();
        Problem problem = Problem.minimize(Domain.box(1, 0, 1), (x, random) -> odd[next.getAndIncrement() % odd.length])
                .withNonFiniteAllowed();
        ResultsFolder.at(folder)
                .run(Experiment.of(problem)
                        .solvers(search -> search.note("a \"topic\"", "größe\n"))
                        .macroreplications(1)
                        .postreplications(odd.length));
        Run run = ResultsFolder.at(folder).open().runs("problem", "custom").get(0);
        assertThat(run.solution().objectives()).isEqualTo(odd);
        assertThat(run.notes()).containsExactly(new Note("a \"topic\"", "größe\n"));
    }

    @Test
    void anyDamagedByteOrCutOffEndIsNoticedOrHarmless() throws IOException {
        Fixture.copyTo(folder);
        Manifest.Pair pair = ResultsFolder.at(folder).open().manifest().pairs().get(0);
        Path file = folder.resolve("runs").resolve(pair.key()).resolve("0/1.json.gz");
        byte[] whole = Files.readAllBytes(file);
        RunFormat format = new RunFormat(pair.key(), 0, 0);
        byte[] sound = RunFiles.pack(format, ResultsFolder.at(folder).open().run(pair, 1));
        for (int at = 0; at < whole.length; at++) {
            byte[] flipped = whole.clone();
            flipped[at] ^= (byte) (1 << (at % 8));
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                List<String> warnings = new ArrayList<>();
                Run run = ResultsFolder.at(folder).warning(warnings::add).open().run(pair, 1);
                assertThat(run.hasFailed() ? warnings.size() == 1 : Arrays.equals(RunFiles.pack(format, run), sound))
                        .as("byte %d", at)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"format_version\": 1|\"format_version\": 3|use a newer SimTestbed",
                "\"key\": \"|\"key\": \"../|is not a key",
                "\"pairs\"|\"pears\"|is damaged",
                "{|[|is damaged"
            })
    void aManifestThatCannotBeTrustedIsRefused(String right, String wrong, String message) throws IOException {
        Fixture.copyTo(folder);
        Path file = folder.resolve("experiment.json");
        Files.writeString(file, Files.readString(file).replace(right, wrong));
        assertThatThrownBy(() -> ResultsFolder.at(folder).open())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFolderInUseIsRefused() {
        Experiment experiment = Experiment.of(Problem.minimize(Domain.box(1, 0, 1), (x, random) -> 0))
                .solvers(search -> {})
                .macroreplications(1);
        List<String> refusals = new ArrayList<>();
        ResultsFolder.at(folder)
                .run(
                        experiment,
                        (done, total, reused) -> refusals.add(org.assertj.core.api.Assertions.catchThrowable(
                                        () -> ResultsFolder.at(folder).run(experiment))
                                .getMessage()));
        assertThat(refusals).isNotEmpty().allMatch(message -> message.contains("is in use by another run"));
    }

    // The columns that follow from the stored data alone, without any resampling.
    private static List<List<String>> recommendations(Path results) throws IOException {
        return CSVFormat.RFC4180
                .parse(new StringReader(Files.readString(results.resolve("recommendations.csv"))))
                .stream()
                .map(CSVRecord::toList)
                .map(row -> row.subList(0, 11))
                .toList();
    }
}
