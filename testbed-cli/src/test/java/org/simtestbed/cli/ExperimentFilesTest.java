package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.papers.internal.Paper;
import org.simtestbed.problem.Problem;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.testing.Checkout;

/** The experiment files in the folder data. */
class ExperimentFilesTest {

    private static final Catalog CATALOG = Catalog.load();

    static List<Path> files() throws IOException {
        try (Stream<Path> all = Stream.concat(
                Files.list(Checkout.path("data/experiments")), Files.list(Checkout.path("data/papers")))) {
            return all.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void everyProblemAndEverySolverOfAFileHasAPartner(Path file) {
        Manifest manifest = plan(file);

        assertThat(manifest.pairs())
                .extracting(Manifest.Pair::problem)
                .containsAll(manifest.problems().stream()
                        .map(Manifest.ProblemInfo::label)
                        .toList());
        assertThat(manifest.pairs())
                .extracting(Manifest.Pair::solver)
                .containsAll(manifest.solvers().stream()
                        .map(Manifest.SolverInfo::label)
                        .toList());
    }

    @Test
    void theThreeKindsOfProblemShareTheCatalogueOutAmongThem() {
        List<Manifest> kinds = Stream.of("continuous", "integer", "constrained")
                .map(kind -> plan(Checkout.path("data/experiments/" + kind + ".yaml")))
                .toList();

        assertThat(kinds.stream().flatMap(kind -> kind.problems().stream()).map(Manifest.ProblemInfo::id))
                .containsExactlyInAnyOrderElementsOf(
                        CATALOG.problems().stream().map(Problem::id).toList());
        assertThat(kinds.get(2).problems())
                .allMatch(problem -> !problem.constraints().isEmpty());
    }

    @Test
    void everyFileOfThePapersBelongsToOneOfThem() throws IOException {
        assertThat(files().stream()
                        .filter(file -> file.startsWith(Checkout.path("data/papers")))
                        .map(file -> file.getFileName().toString().replace(".yaml", "")))
                .containsExactlyInAnyOrderElementsOf(Paper.all().stream()
                        .flatMap(paper -> paper.experiments().stream())
                        .toList());
    }

    private static Manifest plan(Path file) {
        return ExperimentFile.read(file, CATALOG, List.of()).experiment().plan();
    }
}
