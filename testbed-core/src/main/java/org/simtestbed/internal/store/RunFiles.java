package org.simtestbed.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.internal.RunStore;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.FileAccess;

/** The folder {@code runs}: a gzipped JSON file for each run and baseline. Gzip's checksum shows damage. */
public final class RunFiles implements RunStore {
    static final String FOLDER = "runs";

    static final String BASELINES = "baselines";

    private static final String ENDING = ".json.gz";
    private static final Pattern RUN_NAME = Pattern.compile("(0|[1-9]\\d{0,8})\\.json\\.gz");
    private static final Pattern CANDIDATE_NAME = Pattern.compile("((.+)-[0-9a-f]+)\\.json\\.gz");
    private static final int RUNS_PER_FOLDER = 1000;
    private static final int MOST_WARNINGS = 20;
    private static final int BUFFER = 1 << 13;

    private final Path results;
    private final Path folder;
    private final int macroreplications;
    private final Map<String, RunFormat> formats = new HashMap<>();
    private final Consumer<String> warnings;
    private final Set<Path> reported = new HashSet<>();
    private final Set<String> cleared = new HashSet<>();
    private boolean changed;

    /** Opens the runs of a folder that {@link FolderContents#requireNoLinks} has passed. */
    public RunFiles(Path results, Manifest manifest, Consumer<String> warnings) {
        this.results = results;
        this.folder = results.resolve(FOLDER);
        this.warnings = warnings;
        macroreplications = manifest.protocol().macroreplications();
        int postreplications = manifest.protocol().postreplications();
        Map<String, Integer> constraintsByLabel = new HashMap<>();
        for (Manifest.ProblemInfo problem : manifest.problems()) {
            int constraints = problem.constraints().size();
            constraintsByLabel.put(problem.label(), constraints);
            formats.put(problem.key(), new RunFormat(problem.key(), postreplications, constraints));
        }
        for (Manifest.Pair pair : manifest.pairs()) {
            int constraints = Objects.requireNonNull(constraintsByLabel.get(pair.problem()));
            formats.put(pair.key(), new RunFormat(pair.key(), postreplications, constraints));
        }
    }

    /** Returns the bytes of a run's file. */
    public static byte[] pack(RunFormat format, Run run) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            zipped(out -> format.write(run, out)).writeTo(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads what {@link #pack} returned, and fails on any other bytes. */
    public static Run unpack(RunFormat format, byte[] packed) throws IOException {
        return unzip(new ByteArrayInputStream(packed), format::readRun);
    }

    @Override
    public BitSet listRuns(String key) {
        BitSet numbers = new BitSet();
        for (int first = 0; first < macroreplications; first += RUNS_PER_FOLDER) {
            numbers(thousand(key, first)).filter(run -> run < macroreplications).forEach(numbers::set);
        }
        return numbers;
    }

    @Override
    public Optional<Run> findRun(String key, int macroreplication) {
        return read(runFile(key, macroreplication), in -> {
            Run run = format(key).readRun(in);
            RecordReader.require(run.macroreplication() == macroreplication, "it holds another macroreplication");
            return run;
        });
    }

    @Override
    public void saveRun(String key, Run run) {
        beforeChange();
        FileAccess.writeOrRepeat(
                runFile(key, run.macroreplication()), zipped(out -> format(key).write(run, out)));
    }

    @Override
    public void removeRuns(String key, Shard shard) {
        entries(folder.resolve(key)).stream()
                .flatMapToInt(RunFiles::numbers)
                .filter(run -> shard.holds(key, run))
                .forEach(run -> removeRun(key, run));
    }

    @Override
    public void removeBaselines(Manifest.ProblemInfo problem, Shard shard) {
        Path baselines = folder.resolve(BASELINES);
        String id = problem.key().substring(0, problem.key().indexOf('_') + 1);
        // Listing the folder once for each of a sweep's many variants would take too long.
        if (Files.isDirectory(baselines) && cleared.add(id)) {
            for (Path file : FileAccess.entries(baselines)) {
                String name = String.valueOf(file.getFileName());
                if (name.startsWith(id) && (shard.equals(Shard.WHOLE) || name.indexOf('-', id.length()) < 0)) {
                    remove(file);
                }
            }
        }
    }

    @Override
    public Optional<Baseline> findBaseline(String key) {
        return read(baselineFile(key), format(key)::readBaseline);
    }

    @Override
    public void saveBaseline(String key, Baseline baseline) {
        beforeChange();
        FileAccess.writeOrRepeat(baselineFile(key), zipped(out -> format(key).write(baseline, out)));
    }

    /** Returns the keys of the shards' baselines of this experiment that seem to be there. */
    List<String> listBaselines() {
        return matching(CANDIDATE_NAME, folder.resolve(BASELINES))
                .filter(name -> formats.containsKey(name.group(2)))
                .map(name -> name.group(1))
                .toList();
    }

    /** Copies a run's file from another folder, as it is. */
    void copyRun(RunFiles source, String key, int macroreplication) {
        beforeChange();
        FileAccess.write(runFile(key, macroreplication), out -> Files.copy(source.runFile(key, macroreplication), out));
    }

    void removeRun(String key, int macroreplication) {
        remove(runFile(key, macroreplication));
    }

    boolean areSame(String key, Run first, Run second) {
        return Arrays.equals(pack(format(key), first), pack(format(key), second));
    }

    private void remove(Path file) {
        beforeChange();
        DerivedFiles.delete(file);
    }

    private synchronized void beforeChange() {
        if (!changed) {
            DerivedFiles.remove(results);
            changed = true;
        }
    }

    private static IntStream numbers(Path thousand) {
        return matching(RUN_NAME, thousand).mapToInt(name -> Integer.parseInt(name.group(1)));
    }

    private static Stream<Matcher> matching(Pattern names, Path folder) {
        return entries(folder).stream()
                .map(file -> names.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches);
    }

    private static List<Path> entries(Path folder) {
        return Files.isDirectory(folder) ? FileAccess.entries(folder) : List.of();
    }

    // A shard's baseline has the problem's key with something after it.
    private RunFormat format(String key) {
        RunFormat known = formats.get(key);
        if (known != null) {
            return known;
        }
        RunFormat problem = Objects.requireNonNull(formats.get(key.substring(0, key.lastIndexOf('-'))), key);
        return new RunFormat(key, problem.postreplications(), problem.constraints());
    }

    private Path thousand(String key, int macroreplication) {
        return folder.resolve(key).resolve(Integer.toString(macroreplication / RUNS_PER_FOLDER));
    }

    private Path runFile(String key, int macroreplication) {
        return thousand(key, macroreplication).resolve(macroreplication + ENDING);
    }

    private Path baselineFile(String key) {
        return folder.resolve(BASELINES).resolve(key + ENDING);
    }

    private <T> Optional<T> read(Path file, RunFormat.Decoder<T> decoder) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            return Optional.of(unzip(in, decoder));
        } catch (FileSystemException e) {
            warn(file, "cannot be read (" + FileAccess.reason(e) + ")");
        } catch (IOException e) {
            String tooLong = "unpacks to more than the limit of " + Limits.MOST_RUN_BYTES / Limits.MEGABYTE + " MB";
            warn(file, RecordReader.isTooLong(e) ? tooLong : "is damaged");
        }
        return Optional.empty();
    }

    private synchronized void warn(Path file, String trouble) {
        if (reported.size() <= MOST_WARNINGS && reported.add(file)) {
            warnings.accept(
                    reported.size() <= MOST_WARNINGS
                            ? file + " " + trouble + " and counts as missing"
                            : "more files in " + folder + " are damaged and count as missing");
        }
    }

    private static <T> T unzip(InputStream packed, RunFormat.Decoder<T> decoder) throws IOException {
        try (InputStream in = new GZIPInputStream(packed, BUFFER)) {
            return decoder.read(in);
        }
    }

    private static FileAccess.Content<OutputStream> zipped(FileAccess.Content<OutputStream> content) {
        return out -> {
            try (OutputStream gzip = new FastGzip(out)) {
                content.writeTo(gzip);
            }
        };
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
