package org.simtestbed.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.internal.io.FileAccess;

/** A results folder that is claimed for one experiment and locked until closed, with the manifest that it had. */
public record Workspace(FolderLock lock, RunFiles runs, Optional<Manifest> earlier) implements AutoCloseable {
    /**
     * Locks a folder and writes an experiment's manifest into it. The files that were made from another manifest go
     * first. Shards may share a folder.
     *
     * @throws InputException if the folder holds something else, is in use or cannot be written
     */
    public static Workspace claim(Path folder, ManifestFile wanted, Consumer<String> warnings) {
        return claim(folder, wanted, warnings, wanted.shards() > 1);
    }

    static Workspace claim(Path folder, ManifestFile wanted, Consumer<String> warnings, boolean shared) {
        // Looking first leaves not even a lock in a folder that is refused.
        if (!hasLock(folder)) {
            requireRoom(folder, wanted.manifest(), warning -> {});
        }
        FolderLock lock = FolderLock.take(folder, shared, warnings);
        try {
            Optional<ManifestFile> stored = requireRoom(folder, wanted.manifest(), warnings);
            if (!shared) {
                FolderContents.removeAbandoned(folder);
            }
            if (stored.filter(wanted::isSameAs).isEmpty()) {
                DerivedFiles.remove(folder);
                wanted.write(folder);
            }
            return new Workspace(
                    lock, new RunFiles(folder, wanted.manifest(), warnings), stored.map(ManifestFile::manifest));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** Refuses a folder that holds something else, or returns the manifest that is there. It changes nothing. */
    public static Optional<ManifestFile> requireRoom(Path folder, Manifest manifest, Consumer<String> warnings) {
        FolderContents.requireNoLinks(folder);
        Path runs = folder.resolve(RunFiles.FOLDER);
        boolean ours =
                Files.isDirectory(runs.resolve(RunFiles.BASELINES)) || (hasLock(folder) && Files.isDirectory(runs));
        if (!Files.exists(folder.resolve(ManifestFile.NAME))) {
            // Another shard may write the manifest at any moment.
            Set<String> started = Set.of(FolderLock.NAME, ManifestFile.NAME, RunFiles.FOLDER);
            if (!ours) {
                FileAccess.requireVacant(folder, hasLock(folder) ? started : Set.of(FolderLock.NAME));
            }
            return Optional.empty();
        }
        try {
            ManifestFile stored = ManifestFile.read(folder);
            requireRelated(folder, stored.manifest(), manifest);
            return Optional.of(stored);
        } catch (ManifestFile.Damaged e) {
            if (!ours) {
                throw new InputException(
                        folder + " holds something else (" + ManifestFile.NAME
                                + ") and is left alone; choose a new or empty folder",
                        e);
            }
            warnings.accept(folder.resolve(ManifestFile.NAME) + " is damaged and is written again");
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    private static boolean hasLock(Path folder) {
        return Files.exists(folder.resolve(FolderLock.NAME));
    }

    private static void requireRelated(Path folder, Manifest stored, Manifest wanted) {
        Set<String> ids =
                stored.problems().stream().map(Manifest.ProblemInfo::id).collect(Collectors.toSet());
        if (wanted.problems().stream().map(Manifest.ProblemInfo::id).noneMatch(ids::contains)) {
            throw FileAccess.refusal(folder + " holds the results of another experiment, '" + stored.name()
                    + "', which shares no problem with this one; choose another folder");
        }
    }
}
