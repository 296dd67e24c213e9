package org.simtestbed.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;

/** Looks through the parts of a results folder that this program reads and writes. */
final class FolderContents {
    private static final List<String> OWN_FOLDERS = List.of(RunFiles.FOLDER, "figures", "tables");
    private static final Pattern HALF_WRITTEN = Pattern.compile("\\.[0-9a-f-]{36}" + Pattern.quote(FileAccess.PARTIAL));
    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    /** The levels of folders in {@code runs}: a key, then a thousand. */
    private static final int DEPTH = 2;

    private FolderContents() {}

    /**
     * Checks that no link can lead a reader or a writer out of the folder. Links among the files do no harm, since
     * those are never followed: they are passed over, or replaced.
     *
     * @throws InputException if one of its folders is a link
     */
    static void requireNoLinks(Path results) {
        Consumer<Path> check = path -> {
            if (Files.isSymbolicLink(path)) {
                throw FileAccess.refusal(path + " is a link, which could lead out of the results folder; put the real"
                        + " thing there, or link the whole folder");
            }
        };
        check.accept(results.resolve(ManifestFile.NAME));
        check.accept(results.resolve(FolderLock.NAME));
        OWN_FOLDERS.forEach(name -> check.accept(results.resolve(name)));
        visit(results.resolve(RunFiles.FOLDER), DEPTH, check);
    }

    /** Removes the files that killed processes were writing. Only their age shows that, since a lock may be local. */
    static void removeAbandoned(Path results) {
        Consumer<Path> remove = path -> {
            try {
                if (HALF_WRITTEN.matcher(String.valueOf(path.getFileName())).matches() && isAbandoned(path, results)) {
                    Files.deleteIfExists(path);
                }
            } catch (IOException e) {
                // Its writer has just finished it, or it is someone else's. No reader looks at it.
            }
        };
        visit(results, 1, remove);
        OWN_FOLDERS.forEach(name -> visit(results.resolve(name), DEPTH + 1, remove));
    }

    // A new file shows the time on the file system's clock, from which a node's own can be far off.
    private static boolean isAbandoned(Path file, Path results) throws IOException {
        FileTime written = Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS);
        Path probe = Files.createFile(results.resolve(FileAccess.partialName()));
        try {
            Instant now = Files.getLastModifiedTime(probe).toInstant();
            return now.isAfter(written.toInstant().plus(ABANDONED_AFTER));
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static void visit(Path folder, int depth, Consumer<Path> action) {
        if (depth > 0 && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            for (Path entry : FileAccess.entries(folder)) {
                action.accept(entry);
                visit(entry, depth - 1, action);
            }
        }
    }
}
