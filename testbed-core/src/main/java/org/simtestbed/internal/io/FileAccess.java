package org.simtestbed.internal.io;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.simtestbed.InputException;

/** Writes files so that none is ever seen half written, and words the ways in which file access fails. */
public final class FileAccess {
    /** The ending of a file that is still being written. */
    public static final String PARTIAL = ".partial";

    private FileAccess() {}

    /** What goes into a file. */
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    /** Creates or replaces a file, and its folders, in one step. A failure is an {@link InputException}. */
    public static void write(Path file, Content<OutputStream> content) {
        Path partial = file.resolveSibling(partialName());
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                    content.writeTo(out);
                }
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw cannot("write", file, e);
        } catch (UncheckedIOException e) {
            throw cannot("write", file, Objects.requireNonNull(e.getCause()));
        }
    }

    /**
     * Like {@link #write}, for content that can be given twice. It tries once more after a failure, since another
     * machine may have removed the partial file, which each file system reports in its own way.
     */
    public static void writeOrRepeat(Path file, Content<OutputStream> content) {
        try {
            write(file, content);
        } catch (InputException first) {
            write(file, content);
        }
    }

    /** Returns a new name for a file that is being written. */
    public static String partialName() {
        return "." + UUID.randomUUID() + PARTIAL;
    }

    /** Like {@link #write}, for UTF-8 text. */
    public static void writeText(Path file, Content<Writer> content) {
        write(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    /** Refuses a folder unless it is missing or holds only tolerated, system and half-written files. */
    public static void requireVacant(Path folder, Set<String> tolerated) {
        if (!Files.exists(folder)) {
            return;
        }
        if (!Files.isDirectory(folder)) {
            throw refusal(folder + " is a file, not a folder");
        }
        Optional<String> other = entries(folder).stream()
                .filter(file -> !SystemFiles.includes(folder, file))
                .map(file -> file.getFileName().toString())
                .filter(name -> !tolerated.contains(name) && !name.endsWith(PARTIAL))
                .min(Comparator.naturalOrder());
        if (other.isPresent()) {
            throw refusal(folder + " holds something else (" + other.get()
                    + ") and is left alone; choose a new or empty folder");
        }
    }

    /** Returns the files and folders that lie directly in a folder. */
    public static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        } catch (IOException e) {
            throw cannot("read", folder, e);
        } catch (UncheckedIOException e) {
            throw cannot("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Returns a complaint that a file or folder cannot be used. */
    public static InputException refusal(String message) {
        return new InputException(InputException.Kind.FILE, message);
    }

    /** Returns the complaint "cannot read x: no such file or folder" and its kin. */
    public static InputException cannot(String verb, Path file, IOException cause) {
        return new InputException("cannot " + verb + " " + file + ": " + reason(cause), cause);
    }

    /** Returns why a file could not be used, in a few words. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a folder";
        }
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
