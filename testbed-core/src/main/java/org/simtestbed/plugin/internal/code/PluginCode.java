package org.simtestbed.plugin.internal.code;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.io.Encodings;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.io.SystemFiles;

/** The contents of the files that decide what one file of a plug-in does, by their paths from its folder. */
public record PluginCode(Path folder, Map<String, byte[]> files) {
    public static PluginCode read(Path folder, Collection<Path> paths) {
        if (paths.stream().distinct().mapToLong(PluginCode::size).sum() > Limits.MOST_PLUGIN_BYTES) {
            throw Limits.tooLarge("the size of its files", Limits.MOST_PLUGIN_BYTES);
        }
        Map<String, byte[]> files = new TreeMap<>();
        for (Path path : paths) {
            Path relative = folder.relativize(path.toAbsolutePath().normalize());
            files.put(relative.toString().replace(File.separatorChar, '/'), bytes(path));
        }
        return new PluginCode(folder, files);
    }

    /** Returns the folder of a plug-in's own file. */
    public static Path folderOf(Path file) {

        return Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
    }

    public static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    public static String stemOf(Path file) {
        return nameOf(file).replaceFirst("\\.[^.]*$", "");
    }

    /** Returns a file's text: UTF-8, or UTF-16 with its byte-order mark, or else Windows-1252. */
    public static String text(Path file) {
        if (size(file) > Limits.MOST_FILE_BYTES) {
            throw Limits.tooLarge("the size of " + nameOf(file), Limits.MOST_FILE_BYTES);
        }
        byte[] bytes = bytes(file);
        boolean wide = bytes.length > 1
                && Set.of("fffe", "feff").contains(HexFormat.of().formatHex(bytes, 0, 2));
        try {
            String text = Encodings.decode(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** Returns the files in and below a folder, in a fixed order. */
    public static List<Path> filesUnder(Path folder, int depth) {
        try (Stream<Path> all = Files.walk(folder, depth, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.skip(1).limit(Limits.MOST_PLUGIN_FILES + 1L).toList();
            if (found.size() > Limits.MOST_PLUGIN_FILES) {
                throw Limits.passed("the folder " + folder, Limits.MOST_PLUGIN_FILES, "file");
            }
            return found.stream()
                    .filter(file -> Files.isRegularFile(file) && !SystemFiles.includes(folder, file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileAccess.cannot("read", folder, e);
        } catch (UncheckedIOException e) {
            throw FileAccess.cannot("read", folder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Returns a fingerprint of names and contents, which does not depend on where the folder is. */
    public String revision() {
        return Digest.of(files.entrySet().stream()
                .flatMap(file -> Stream.of(file.getKey(), new String(file.getValue(), StandardCharsets.ISO_8859_1)))
                .toArray());
    }

    /** Returns the name of a file that has been edited since it was read. */
    public Optional<String> edited() {
        return Lists.find(files.keySet(), name -> !Arrays.equals(files.get(name), bytes(folder.resolve(name))));
    }

    private static long size(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            // A device or a pipe may never end.
            if (!attributes.isRegularFile()) {
                throw FileAccess.refusal("cannot read " + file + ": it is not a regular file");
            }
            return attributes.size();
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }
}
