package org.simtestbed.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Progress;
import org.simtestbed.experiment.Results;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Json;

/** A folder that holds an experiment's results. Running into it again computes only what it lacks. */
public final class ResultsFolder {
    private static final String MANIFEST = "experiment.json";
    private static final String LOCK = ".lock";

    private final Path path;
    private final Consumer<String> warnings;

    private ResultsFolder(Path path, Consumer<String> warnings) {
        this.path = path;
        this.warnings = warnings;
    }

    /** Returns the folder at a path, which need not exist yet. */
    public static ResultsFolder at(Path path) {
        return new ResultsFolder(path, warning -> {});
    }

    /** Returns this folder with a listener that hears of each damaged file. */
    public ResultsFolder warning(Consumer<String> listener) {
        return new ResultsFolder(path, listener);
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /** Runs an experiment into this folder, as {@link #run(Experiment, ReportRequest, Progress)} does. */
    public Results run(Experiment experiment) {
        return run(experiment, ReportRequest.DEFAULT, (done, total, reused) -> {});
    }

    /**
     * Runs what the folder lacks of an experiment. Stored runs are recognized when both problem and solver come from
     * the {@link Catalog}; objects made in code are always run again. No stored run of other settings is deleted.
     *
     * @throws InputException before anything runs, if the folder holds something else, is in use or cannot be written
     */
    public Results run(Experiment experiment, ReportRequest report, Progress progress) {
        Manifest manifest = experiment.plan();
        requireRoomFor(manifest);
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
            }
            try (FileChannel channel =
                            FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                    FileLock lock = channel.tryLock()) {
                if (lock == null) {
                    throw new OverlappingFileLockException();
                }
                FileAccess.writeText(
                        path.resolve(MANIFEST), out -> out.write(Json.pretty(ManifestFormat.write(manifest, report))));
                return experiment.run(new RunFiles(path, warnings), progress);
            }
        } catch (OverlappingFileLockException e) {
            throw new InputException(path + " is in use by another run; wait for it or choose another folder", e);
        } catch (IOException e) {
            throw FileAccess.cannot("write to", path, e);
        }
    }

    /**
     * Opens the stored results. That reads data and runs no code of any problem or solver.
     *
     * @throws InputException if this is no results folder, or one of a newer format
     */
    public Results open() {
        return new Results(readManifest(ManifestFormat::read), new RunFiles(path, warnings));
    }

    /** Returns what the stored experiment asks of its report. */
    public ReportRequest reportRequest() {
        return readManifest(ManifestFormat::readReport);
    }

    private <T> T readManifest(Function<JsonNode, T> format) {
        Path file = path.resolve(MANIFEST);
        if (!Files.isRegularFile(file)) {
            throw new InputException(path + " is not a results folder: "
                    + (Files.isDirectory(path)
                            ? "it has no " + MANIFEST
                            : Files.exists(path) ? "it is a file" : "it does not exist"));
        }
        int version;
        try (InputStream in = Files.newInputStream(file)) {
            JsonNode root = Json.MAPPER.readTree(in);
            version = root.path(ManifestFormat.VERSION_KEY).asInt();
            if (version == ManifestFormat.VERSION) {
                return format.apply(root);
            }
        } catch (JsonProcessingException e) {
            throw new InputException(file + " is damaged: it is not valid JSON", e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + " is damaged: " + e.getMessage(), e);
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
        throw new InputException(
                version < 1
                        ? path + " is not a results folder: its " + MANIFEST + " has no format version"
                        : path + " has results of format version " + version + ", and this program reads up to "
                                + ManifestFormat.VERSION + "; use a newer SimTestbed");
    }

    /** Says whether the folder was last run with this very experiment and report. */
    public boolean holds(Manifest manifest, ReportRequest report) {
        return Files.exists(path.resolve(MANIFEST))
                && readManifest(Json::pretty).equals(Json.pretty(ManifestFormat.write(manifest, report)));
    }

    /**
     * Checks that an experiment could be run into this folder, and changes nothing.
     *
     * @throws InputException if the folder holds something else
     */
    public void requireRoomFor(Manifest manifest) {
        if (Files.exists(path.resolve(MANIFEST))) {
            Manifest stored = readManifest(ManifestFormat::read);
            Set<String> ids =
                    stored.problems().stream().map(Manifest.ProblemInfo::id).collect(Collectors.toSet());
            if (manifest.problems().stream().map(Manifest.ProblemInfo::id).noneMatch(ids::contains)) {
                throw new InputException(path + " holds the results of another experiment, '" + stored.name()
                        + "', which shares no problem with this one; choose another folder");
            }
            return;
        }
        FileAccess.requireVacant(path, Set.of(LOCK));
    }
}
