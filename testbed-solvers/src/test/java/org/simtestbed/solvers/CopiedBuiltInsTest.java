package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.testing.Checkout;

/** Every built-in is a template: a copy of its package needs only the public API, and gives the same numbers. */
class CopiedBuiltInsTest {
    private static final String BUILT_IN = "org\\.simtestbed\\.(problems|solvers)\\.";

    @TempDir
    static Path scratch;

    private static URLClassLoader copies;

    @BeforeAll
    static void compileCopiesAgainstThePublicApi() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String kind : List.of("problems", "solvers")) {
            for (Path folder : list(sourceFolder(kind))) {
                if (Files.isDirectory(folder)) {
                    String own = "org.simtestbed." + kind + "." + folder.getFileName();
                    // Only its own name changes, so a package that used another built-in's would not compile.
                    sources.addAll(copy(folder, text -> text.replace(own, own.replaceFirst(BUILT_IN, "copy.$1."))));
                }
            }
        }
        Path classes = Files.createDirectory(scratch.resolve("classes"));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        StringWriter messages = new StringWriter();
        try (JavaFileManager publicApi = withoutInternals(files)) {
            List<String> options = List.of("-proc:none", "-d", classes.toString());
            boolean compiled = compiler.getTask(
                            messages, publicApi, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                    .call();
            assertThat(compiled).as(messages.toString()).isTrue();
        }
        copies = new URLClassLoader(new URL[] {classes.toUri().toURL()}, CopiedBuiltInsTest.class.getClassLoader());
    }

    @AfterAll
    static void closeCopies() throws IOException {
        copies.close();
    }

    @ParameterizedTest
    @MethodSource("org.simtestbed.solvers.ShortRuns#all")
    void aCopyGivesTheSameRun(String problem, String solver) throws ReflectiveOperationException {
        History original = ShortRuns.run(BuiltIn.problem(problem), BuiltIn.solver(solver));
        assertThat(original.used()).isPositive();
        assertThat(ShortRuns.run((Problem) copyOf(BuiltIn.problem(problem)), (Solver) copyOf(BuiltIn.solver(solver))))
                .isEqualTo(original);
    }

    @Test
    void aCopyWithoutItsPackageLinesLoadsAsAPlugin() throws IOException {
        List<Path> sources =
                copy(sourceFolder("solvers").resolve("ruler"), text -> text.replaceFirst("package .*;", ""));
        Problem problem = BuiltIn.problem("EXAMPLE-2");
        try (Plugin plugin = Plugin.load(sources.get(0).resolveSibling("StochasticRuler.java"))) {
            assertThat(ShortRuns.run(problem, plugin.solvers().get(0)))
                    .isEqualTo(ShortRuns.run(problem, BuiltIn.solver("RULER")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.simtestbed.solvers.ruler", "mine.ruler"})
    void aCopiedFolderWithPackageLinesLoadsAsAPluginOfItsOwn(String name) throws IOException {
        Path original = sourceFolder("solvers").resolve("ruler");
        UnaryOperator<String> rename =
                text -> text.replace("org.simtestbed.solvers.ruler", name).replace("\"RULER\"", "\"MINE\"");
        Path file = copy(original, rename).get(0).resolveSibling("StochasticRuler.java");
        Problem problem = BuiltIn.problem("EXAMPLE-2");
        for (Path path : List.of(file, file.resolveSibling("."))) {
            try (Plugin plugin = Plugin.load(path);
                    Plugin unpacked = Plugin.unpack(plugin.pack(), Files.createTempDirectory(scratch, "unpacked"))) {
                for (Plugin loaded : List.of(plugin, unpacked)) {
                    assertThat(loaded.solvers()).extracting(Solver::id).containsExactly("MINE");
                    assertThat(ShortRuns.run(problem, loaded.solvers().get(0)))
                            .isEqualTo(ShortRuns.run(problem, BuiltIn.solver("RULER")));
                }
            }
        }
    }

    private static Object copyOf(Object builtIn) throws ReflectiveOperationException {
        return copies.loadClass(builtIn.getClass().getName().replaceFirst(BUILT_IN, "copy.$1."))
                .getConstructor()
                .newInstance();
    }

    // AutoService belongs to the build, and is not shipped.
    private static List<Path> copy(Path folder, UnaryOperator<String> rename) throws IOException {
        Path target = Files.createTempDirectory(scratch, "copy");
        List<Path> copied = new ArrayList<>();
        for (Path file : list(folder)) {
            if (!file.endsWith("package-info.java")) {
                String text = rename.apply(Files.readString(file)).replaceAll(".*AutoService.*", "");
                copied.add(Files.writeString(target.resolve(file.getFileName()), text));
            }
        }
        return copied;
    }

    private static JavaFileManager withoutInternals(StandardJavaFileManager files) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public Iterable<JavaFileObject> list(
                    Location location, String name, Set<JavaFileObject.Kind> kinds, boolean recurse)
                    throws IOException {
                return name.matches("org\\.simtestbed.*\\.(internal|problems|solvers|testing)\\b.*")
                        ? List.of()
                        : super.list(location, name, kinds, recurse);
            }
        };
    }

    private static Path sourceFolder(String kind) {
        return Checkout.path("testbed-" + kind + "/src/main/java/org/simtestbed/" + kind);
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
