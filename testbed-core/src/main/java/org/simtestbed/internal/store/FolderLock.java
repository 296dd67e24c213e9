package org.simtestbed.internal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;

/**
 * Keeps other writers out of a results folder. The system lifts it when the process ends, however that happens. On
 * some clusters it holds only within a node, so a sole writer also leaves its mark in the file, and looks at the end
 * whether another has replaced it.
 */
public final class FolderLock implements AutoCloseable {
    static final String NAME = ".lock";

    // Windows lets nobody read what is locked, so the lock starts after the mark.
    private static final int MARK_BYTES = 36;

    // Closing any channel to the file would lift this process's lock, so a second one must not even be opened.
    private static final Map<Path, FolderLock> HELD = new HashMap<>();

    private final Path file;
    private final FileChannel channel;
    private final byte[] mark;
    private int holders;

    private FolderLock(Path file, FileChannel channel, byte[] mark) {
        this.file = file;
        this.channel = channel;
        this.mark = mark;
    }

    /** Takes a folder for one command alone, or refuses if it is in use or cannot be written. */
    public static FolderLock exclusive(Path folder, Consumer<String> warnings) {
        return take(folder, false, warnings);
    }

    /** Creates the folder if need be and locks it. A shared lock lets in others who share. */
    static synchronized FolderLock take(Path folder, boolean shared, Consumer<String> warnings) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Path file = folder.toRealPath().resolve(NAME);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                throw FileAccess.refusal(folder.resolve(NAME) + " is not a plain file; remove it");
            }
            FolderLock held = HELD.get(file);
            if (held == null) {
                held = lock(folder, file, shared, warnings);
                HELD.put(file, held);
            } else if (!shared || held.mark.length > 0) {
                throw inUse(folder);
            }
            held.holders++;
            return held;
        } catch (IOException e) {
            throw FileAccess.cannot("write to", folder, e);
        }
    }

    /** Lifts the lock, and complains if another process has meanwhile taken the folder for itself too. */
    @Override
    public void close() {
        release(this);
    }

    private static synchronized void release(FolderLock lock) {
        if (--lock.holders != 0) {
            return;
        }
        HELD.remove(lock.file);
        try (lock.channel) {
            if (lock.mark.length > 0 && lock.channel.isOpen()) {
                lock.removeMark();
            }
        } catch (IOException e) {
            throw FileAccess.cannot("unlock", lock.file, e);
        }
    }

    // NFS shows what other nodes have written only to a file that is opened anew.
    private void removeMark() throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        try (RandomAccessFile current = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] found = new byte[MARK_BYTES];
            if (current.read(found) != MARK_BYTES || !Arrays.equals(found, mark)) {
                throw FileAccess.refusal(file.getParent() + " was used by another command at the same time, which its"
                        + " file system's locks did not prevent, so the tables and the report may be a mixture."
                        + " Finished runs are kept; give this command again when the other has ended.");
            }
            current.setLength(0);
        }
    }

    private static FolderLock lock(Path folder, Path file, boolean shared, Consumer<String> warnings)
            throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            acquire(folder, channel, shared, warnings);
            byte[] mark = shared ? new byte[0] : UUID.randomUUID().toString().getBytes(StandardCharsets.US_ASCII);
            channel.write(ByteBuffer.wrap(mark));
            channel.force(false);
            return new FolderLock(file, channel, mark);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static void acquire(Path folder, FileChannel channel, boolean shared, Consumer<String> warnings) {
        try {
            if (channel.tryLock(MARK_BYTES, Long.MAX_VALUE - MARK_BYTES, shared) == null) {
                throw inUse(folder);
            }
        } catch (IOException e) {
            // Some clusters' file systems have no locks. Every file is still written in one step.
            warnings.accept(folder + " cannot be locked (" + FileAccess.reason(e)
                    + "), so see to it that only one experiment runs there");
        }
    }

    private static InputException inUse(Path folder) {
        return FileAccess.refusal(folder + " is in use by another run; wait for it or choose another folder");
    }
}
