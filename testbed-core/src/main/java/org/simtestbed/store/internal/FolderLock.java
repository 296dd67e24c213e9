package org.simtestbed.store.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.internal.FileAccess;

/** Keeps other writers out of a results folder. The system lifts it when the process ends, however that happens. */
public final class FolderLock implements AutoCloseable {
    static final String NAME = ".lock";

    // Closing any channel to the file would lift this process's lock, so a second one must not even be opened.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;
    private final boolean alone;

    private FolderLock(Path file, FileChannel channel, boolean alone) {
        this.file = file;
        this.channel = channel;
        this.alone = alone;
    }

    /**
     * Takes a folder for this process alone.
     *
     * @throws InputException if it is in use or cannot be written
     */
    public static FolderLock exclusive(Path folder, Consumer<String> warnings) {
        return take(folder, false, warnings);
    }

    /** Creates the folder if need be and locks it. A shared lock lets in others who share. */
    static FolderLock take(Path folder, boolean shared, Consumer<String> warnings) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path file = folder.toRealPath().resolve(NAME);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(folder.resolve(NAME) + " is not a plain file; remove it");
            }
            if (!HELD.add(file)) {
                throw inUse(folder);
            }
            try {
                return lock(folder, file, shared, warnings);
            } catch (IOException | RuntimeException e) {
                HELD.remove(file);
                throw e;
            }
        } catch (IOException e) {
            throw FileAccess.cannot("write to", folder, e);
        }
    }

    /** Says whether it is certain that no other process is writing. */
    boolean isAlone() {
        return alone;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw FileAccess.cannot("unlock", file, e);
        } finally {
            HELD.remove(file);
        }
    }

    private static FolderLock lock(Path folder, Path file, boolean shared, Consumer<String> warnings)
            throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock(0, Long.MAX_VALUE, shared) != null) {
                return new FolderLock(file, channel, !shared);
            }
        } catch (IOException e) {
            // Some clusters' file systems have no locks. Every file is still written in one step.
            warnings.accept(folder + " cannot be locked (" + FileAccess.reason(e)
                    + "), so see to it that only one experiment runs there");
            return new FolderLock(file, channel, false);
        }
        channel.close();
        throw inUse(folder);
    }

    private static InputException inUse(Path folder) {
        return new InputException(folder + " is in use by another run; wait for it or choose another folder");
    }
}
