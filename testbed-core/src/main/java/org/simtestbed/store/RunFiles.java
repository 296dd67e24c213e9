package org.simtestbed.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.RunStore;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Json;

/** The folder {@code runs}: a gzipped JSON file for each run and baseline. Gzip's checksum shows damage. */
final class RunFiles implements RunStore {
    private static final int RUNS_PER_FOLDER = 1000;
    private static final int BUFFER = 1 << 14;

    private final Path folder;
    private final Consumer<String> warnings;
    private final Set<Path> reported = ConcurrentHashMap.newKeySet();

    RunFiles(Path results, Consumer<String> warnings) {
        this.folder = results.resolve("runs");
        this.warnings = warnings;
    }

    @Override
    public Optional<Run> findRun(String key, int macroreplication) {
        return read(runFile(key, macroreplication), key, node -> {
            Run run = RunFormat.readRun(node);
            if (run.macroreplication() != macroreplication) {
                throw new IllegalArgumentException("it holds macroreplication " + run.macroreplication());
            }
            return run;
        });
    }

    @Override
    public void saveRun(String key, Run run) {
        write(runFile(key, run.macroreplication()), key, RunFormat.write(run));
    }

    @Override
    public Optional<Baseline> findBaseline(String key) {
        return read(baselineFile(key), key, RunFormat::readBaseline);
    }

    @Override
    public void saveBaseline(String key, Baseline baseline) {
        write(baselineFile(key), key, RunFormat.write(baseline));
    }

    private Path runFile(String key, int macroreplication) {
        return folder.resolve(key)
                .resolve(Integer.toString(macroreplication / RUNS_PER_FOLDER))
                .resolve(macroreplication + ".json.gz");
    }

    private Path baselineFile(String key) {
        return folder.resolve("baselines").resolve(key + ".json.gz");
    }

    private <T> Optional<T> read(Path file, String key, Function<JsonNode, T> format) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(raw, BUFFER)) {
            JsonNode node = Json.MAPPER.readTree(in);
            // The checksum is tested only at the very end of the stream.
            in.transferTo(OutputStream.nullOutputStream());
            if (!node.path("key").asText().equals(key)) {
                throw new IllegalArgumentException("it belongs to something else");
            }
            return Optional.of(format.apply(node));
        } catch (IOException | IllegalArgumentException e) {
            if (reported.add(file)) {
                warnings.accept(file + " is damaged and counts as missing");
            }
            return Optional.empty();
        }
    }

    private static void write(Path file, String key, ObjectNode content) {
        FileAccess.write(file, out -> {
            try (OutputStream zipped = new FastGzip(out)) {
                Json.MAPPER.writeValue(zipped, Json.object().put("key", key).<ObjectNode>setAll(content));
            }
        });
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
