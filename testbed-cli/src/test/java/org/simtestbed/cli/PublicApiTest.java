package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.simtestbed.papers.Reproduction;
import org.simtestbed.plots.Figures;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.callcenter.CallCenter;
import org.simtestbed.solvers.asdp.Asdp;
import org.simtestbed.study.Study;
import org.simtestbed.testing.Checkout;

/** Nothing becomes public, or stops being so, by accident. */
class PublicApiTest {
    private static final String LISTING = "config/public-api.txt";
    private static final Set<String> OF_EVERY_VALUE = Set.of("equals", "hashCode", "toString", "valueOf");

    @Test
    void thePublicApiIsTheListedOne() throws Exception {
        List<String> api = api();
        Path found = Files.write(Checkout.path("testbed-cli/target/public-api.txt"), api);
        List<String> listed = Files.readAllLines(Checkout.path(LISTING));
        assertThat(listed.stream().filter(line -> !api.contains(line)))
                .as("listed but gone; what has been released must stay")
                .isEmpty();
        assertThat(api)
                .withFailMessage(
                        "if these are meant to stay for years, copy %s to %s:%n%s",
                        found,
                        LISTING,
                        api.stream().filter(line -> !listed.contains(line)).toList())
                .isEqualTo(listed);
    }

    @Test
    void itShowsNoInternalTypeAndNoMapKeyedByText() throws Exception {
        assertThat(api())
                .hasSizeGreaterThan(100)
                .noneMatch(line -> line.contains("internal.") || line.contains("Map<String"));
    }

    private static List<String> api() throws Exception {
        List<String> lines = new ArrayList<>();
        for (Class<?> sample : List.of(
                Problem.class,
                CallCenter.class,
                Asdp.class,
                Figures.class,
                Study.class,
                Reproduction.class,
                Main.class)) {
            for (String name : classNames(sample)) {
                Class<?> type = Class.forName(name, false, sample.getClassLoader());
                if (isVisible(type)) {
                    lines.add(describe(type));
                    members(type).sorted().forEach(member -> lines.add("  " + member));
                }
            }
        }
        return lines.stream()
                .map(line -> line.replaceAll("\\bjava(\\.[a-z]+)+\\.(?=[A-Z])|org\\.simtestbed\\.", ""))
                .toList();
    }

    private static List<String> classNames(Class<?> sample) throws Exception {
        Path place = Path.of(
                sample.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
            Path root = jar == null ? place : jar.getPath("/");
            try (Stream<Path> files = Files.walk(root)) {
                return files.map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
                        .filter(name -> name.endsWith(".class") && !name.contains(".internal.") && !name.contains("-"))
                        .map(name -> name.substring(0, name.lastIndexOf('.')))
                        .sorted()
                        .toList();
            }
        }
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String describe(Class<?> type) {
        String kind =
                type.isInterface() ? "interface " : type.isEnum() ? "enum " : type.isRecord() ? "record " : "class ";
        return kind
                + type.getName()
                + Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .filter(above -> isVisible(above)
                                && !List.of(Object.class, Record.class, Enum.class)
                                        .contains(above))
                        .map(above -> " : " + above.getName())
                        .collect(Collectors.joining());
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !OF_EVERY_VALUE.contains(member.getName()))
                .map(PublicApiTest::describe);
    }

    private static String describe(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.STATIC | Modifier.ABSTRACT));
        String text;
        if (member instanceof Executable call) {
            text = (call instanceof Method ? call.getName() : "new")
                    + Arrays.stream(call.getGenericParameterTypes())
                            .map(Type::getTypeName)
                            .collect(Collectors.joining(", ", "(", ")"))
                    + (call instanceof Method method
                            ? ": " + method.getGenericReturnType().getTypeName()
                            : "");
        } else {
            text = member.getName() + ": "
                    + ((java.lang.reflect.Field) member).getGenericType().getTypeName();
        }
        return (modifiers + " " + text).strip();
    }
}
