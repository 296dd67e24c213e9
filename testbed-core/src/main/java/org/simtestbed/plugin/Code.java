package org.simtestbed.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.simtestbed.internal.Digest;
import org.simtestbed.internal.FileAccess;

/** The contents of the files that decide what a part of a plug-in does, by their paths from its folder. */
record Code(Path folder, Map<String, byte[]> files) {
    static Code read(Path folder, Collection<Path> paths) {
        Map<String, byte[]> files = new TreeMap<>();
        for (Path path : paths) {
            Path relative = folder.relativize(path.toAbsolutePath().normalize());
            files.put(relative.toString().replace(java.io.File.separatorChar, '/'), bytes(path));
        }
        return new Code(folder, files);
    }

    static Path folderOf(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    }

    static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    static String stemOf(Path file) {
        return nameOf(file).replaceFirst("\\.[^.]*$", "");
    }

    static String text(Path file) {
        return new String(bytes(file), StandardCharsets.UTF_8);
    }

    /** Returns the files in and below a folder, in a fixed order. */
    static List<Path> filesUnder(Path folder, int depth) {
        try (Stream<Path> all = Files.walk(folder, depth, java.nio.file.FileVisitOption.FOLLOW_LINKS)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw FileAccess.cannot("read", folder, e);
        } catch (UncheckedIOException e) {
            throw FileAccess.cannot("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Returns a fingerprint of names and contents, which does not depend on where the folder is. */
    String revision() {
        return Digest.of(files.entrySet().stream()
                .flatMap(file -> Stream.of(file.getKey(), new String(file.getValue(), StandardCharsets.ISO_8859_1)))
                .toArray());
    }

    /** Returns the name of a file that has been edited since it was read. */
    Optional<String> edited() {
        return files.keySet().stream()
                .filter(name -> !Arrays.equals(files.get(name), bytes(folder.resolve(name))))
                .findFirst();
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }
}
