package org.simtestbed.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.study.internal.histories.Histories;
import org.simtestbed.study.internal.logs.ColumnMap;
import org.simtestbed.study.internal.logs.ImportOptions;
import org.simtestbed.study.internal.logs.Problems;

/** What the tests of {@code import} share. */
final class Logs {
    private static final Catalog CATALOG = Catalog.load();

    private Logs() {}

    /** Reads a log as {@code import} does without options, but post-replicates nothing. */
    static Histories read(byte[] log, String problem, Consumer<String> notes) throws IOException {
        return Histories.read(
                new ByteArrayInputStream(log),
                new TableReader(),
                new Problems(CATALOG, List.of(), List.of(CATALOG.problem(problem, List.of())), false),
                new ImportOptions(
                        new ColumnMap(List.of()),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        1,
                        OptionalInt.empty(),
                        false),
                notes);
    }

    /** Imports a log into a folder, with options that are parted by spaces. */
    static Cli importing(byte[] log, Path folder, String options) {
        return Cli.withInput(
                log,
                Stream.concat(
                                Stream.of("import", "--no-report", "--postreplications", 2, "--out", folder),
                                Stream.of(options.strip().split(" +")).filter(word -> !word.isEmpty()))
                        .toArray());
    }

    /** Returns each run of a results folder as its solver and its recommendations, as in "A 0:2 2, 10:1 1". */
    static List<String> histories(Path folder) throws IOException {
        Map<List<String>, String> runs = new LinkedHashMap<>();
        for (CSVRecord row : Cli.rows(Files.readString(folder.resolve("recommendations.csv")))) {
            String step = row.get("budget") + ":" + row.get("x");
            runs.merge(
                    List.of(row.get("problem"), row.get("solver"), row.get("macroreplication")),
                    row.get("solver") + " " + step,
                    (earlier, first) -> earlier + ", " + step);
        }
        return List.copyOf(runs.values());
    }
}
