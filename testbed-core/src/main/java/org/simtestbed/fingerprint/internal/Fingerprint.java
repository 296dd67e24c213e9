package org.simtestbed.fingerprint.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.io.Digest;

/**
 * A text that changes with the code of a problem or a solver: its class, and the classes that this uses, directly or
 * not. It cannot see what is reached by reflection, nor data, native code or other programs.
 *
 * <p>The parts of this program that decide no number are left out, so that a new version keeps the stored runs. So are
 * the JDK and the libraries that this program brings, some of which have other names in the jar for Spark.
 */
public final class Fingerprint {
    private static final String OWN = "org/simtestbed/";
    private static final int MOST_CLASSES = 3000;
    private static final List<String> LIBRARIES =
            List.of("java/", "javax/", "jdk/", "sun/", "com/fasterxml/", "org/apache/commons/");
    private static final List<String> LEFT_OUT = own("""
            Numbers analysis/ cli/ experiment/ factor/ plots/ plugin/ shaded/ store/ study/
            internal/chart/ internal/engine/ internal/io/ internal/process/ internal/render/ internal/report/
            internal/runtime/ internal/store/ internal/summary/ internal/table/ internal/text/ internal/worker/""");

    /** What every run passes through. */
    private static final List<String> ENGINE = own("""
            internal/engine/RunRequest internal/engine/PostReplicator internal/engine/Normalization
            experiment/Evaluation experiment/Protocol math/PairwiseSum math/Point problem/ConstraintMeans
            solver/Trial""");

    private static final ClassLoader PROGRAM =
            Objects.requireNonNullElse(Fingerprint.class.getClassLoader(), ClassLoader.getSystemClassLoader());
    private static final Map<String, Optional<ClassFile>> PROGRAM_FILES = new ConcurrentHashMap<>();
    private static final ClassValue<String> KNOWN = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return ofClass(type);
        }
    };

    private Fingerprint() {}

    /** Returns the fingerprint of a problem or a solver, together with the engine that runs it. */
    public static String of(Object thing) {
        // The class that stands for a plug-in's process only passes messages on.
        return CodeRevision.of(thing) + KNOWN.get(thing instanceof CodeRevision ? Object.class : thing.getClass());
    }

    private static List<String> own(String names) {
        return Stream.of(names.split("\\s+")).map(name -> OWN + name).toList();
    }

    private static String ofClass(Class<?> type) {
        // A lambda has no file of its own.
        Class<?> root = type.isHidden() ? type.getNestHost() : type;
        ClassLoader loader = Objects.requireNonNullElse(root.getClassLoader(), PROGRAM);
        Queue<String> waiting = new ArrayDeque<>(ENGINE);
        if (!root.equals(Object.class)) {
            waiting.add(root.getName().replace('.', '/'));
        }
        Set<String> seen = new HashSet<>(waiting);
        Map<String, Long> checksums = new TreeMap<>();
        for (int count = 0; count < MOST_CLASSES && !waiting.isEmpty(); count++) {
            String name = waiting.remove();
            find(name, loader).ifPresent(file -> {
                // A plug-in's revision stands for its own classes, whose bytes depend on the compiler.
                if (name.startsWith(OWN) || !(loader instanceof CodeRevision)) {
                    checksums.put(name, file.checksum());
                }
                file.uses().stream()
                        .filter(used -> seen.add(used) && LIBRARIES.stream().noneMatch(used::startsWith))
                        .filter(used -> LEFT_OUT.stream().noneMatch(used::startsWith))
                        .forEach(waiting::add);
            });
        }
        return Digest.of(checksums);
    }

    private static Optional<ClassFile> find(String name, ClassLoader loader) {
        Optional<ClassFile> own = name.startsWith(OWN)
                ? PROGRAM_FILES.computeIfAbsent(name, key -> read(key, PROGRAM))
                : Optional.empty();
        return own.or(() -> read(name, loader));
    }

    private static Optional<ClassFile> read(String name, ClassLoader loader) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            return in == null ? Optional.empty() : Optional.of(ClassFile.of(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
