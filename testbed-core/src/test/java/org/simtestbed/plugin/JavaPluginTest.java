package org.simtestbed.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.InputException;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.plugin.internal.code.Compilation;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

class JavaPluginTest {
    private static final String SOLVER = """
            public class Jumper implements org.simtestbed.solver.Solver {
                public void solve(org.simtestbed.solver.Search search) {
                    search.recommend(new double[] {Target.x()});
                }
            }""";

    @TempDir
    Path folder;

    @TempDir
    Path elsewhere;

    @Test
    void theRevisionCoversTheFilesThatItUsesAndNoOthers() throws IOException {
        Path file = write("return 3;");
        String first = CodeRevision.of(solver(Plugin.load(file)));
        Files.writeString(folder.resolve("Unused.java"), "not even Java");
        assertThat(CodeRevision.of(solver(Plugin.load(folder)))).isEqualTo(first);
        Solver changed = solver(Plugin.load(write("return 4;")));
        assertThat(CodeRevision.of(changed)).isNotEqualTo(first);
        assertThat(answer(changed)).isEqualTo(4);
    }

    @Test
    void packedBytesRebuildTheSameCodeElsewhere() throws IOException {
        Plugin original = Plugin.load(write("return 3;"));
        Solver rebuilt = solver(Plugin.unpack(original.pack(), elsewhere));
        assertThat(CodeRevision.of(rebuilt)).isNotEmpty().isEqualTo(CodeRevision.of(solver(original)));
        assertThat(answer(rebuilt)).isEqualTo(3);
    }

    @Test
    void aCompileErrorCarriesItsKindAndLine() throws IOException {
        Path source = Files.writeString(folder.resolve("Broken.java"), "class Broken {\n\n int x = ;\n}");
        assertThatThrownBy(() -> Plugin.load(source)).isInstanceOfSatisfying(InputException.class, error -> {
            assertThat(error.kind()).isEqualTo(InputException.Kind.SYNTAX);
            assertThat(error.line()).hasValue(3);
        });
    }

    @Test
    void unpackedSourcesNeedNoCompiler() throws IOException, InterruptedException {
        write("return 3; // it only helps, though it mentions org.simtestbed\n");
        Plugin.unpack(Plugin.load(folder).pack(), elsewhere);
        assertThat(loadWithoutCompiler(elsewhere)).isEqualTo("3.0");
        assertThat(loadWithoutCompiler(folder)).contains("this Java has no compiler");
    }

    @Test
    void anUnpackedSourceThatIsEditedIsCompiledAgain() throws IOException {
        Plugin.unpack(Plugin.load(write("return 3;")).pack(), elsewhere);
        Path helper = elsewhere.resolve("Target.java");
        Files.writeString(helper, Files.readString(helper).replace("3", "4"));
        assertThat(answer(solver(Plugin.load(elsewhere.resolve("Jumper.java")))))
                .isEqualTo(4);
    }

    @Test
    void anExecutableFileStaysOne() throws IOException {
        Path file = write("return 3;");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        Plugin.unpack(Plugin.load(file).pack(), elsewhere);
        assertThat(elsewhere.resolve("Jumper.java")).isExecutable();
    }

    static final class Loader {
        public static void main(String[] arguments) {
            System.out.print(answer(Plugin.load(Path.of(arguments[0])).solvers().get(0)));
        }
    }

    private static String loadWithoutCompiler(Path plugin) throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--limit-modules=java.se",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Loader.class.getName(),
                        plugin.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        java.waitFor();
        return output.replaceAll("Picked up .*\\R", "");
    }

    @Test
    void unpackingStaysInItsFolder() throws IOException {
        byte[] packed = zip(new TreeMap<>(Map.of("/start", new byte[0], "a/../../out", new byte[0])));
        assertThatThrownBy(() -> Plugin.unpack(packed, folder.resolve("in")))
                .hasMessageContaining("outside its folder");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void jarsAndFoldersOfClassesGiveTheirProviders() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        Compilation.of(write("return 3;")).classes().forEach((name, bytes) -> files.put(name + ".class", bytes));
        Path bare = Files.write(folder.resolve("bare.jar"), zip(files));
        assertThatThrownBy(() -> Plugin.load(bare)).hasMessageContaining("META-INF/services/");
        files.put("META-INF/services/" + Solver.class.getName(), "Jumper".getBytes(StandardCharsets.UTF_8));
        files.forEach((name, bytes) -> FileAccess.write(elsewhere.resolve(name), out -> out.write(bytes)));
        for (Path path : List.of(Files.write(folder.resolve("full.jar"), zip(files)), elsewhere)) {
            Plugin plugin = Plugin.load(path);
            Solver rebuilt = solver(Plugin.unpack(plugin.pack(), Files.createTempDirectory(folder, "copy")));
            assertThat(answer(rebuilt)).isEqualTo(3);
            assertThat(CodeRevision.of(rebuilt)).isNotEmpty().isEqualTo(CodeRevision.of(solver(plugin)));
        }
    }

    @Test
    void theSystemsFilesAreNoPartOfAPlugin() throws IOException {
        Compilation.of(write("return 3;"))
                .classes()
                .forEach(
                        (name, bytes) -> FileAccess.write(elsewhere.resolve(name + ".class"), out -> out.write(bytes)));
        FileAccess.writeText(
                elsewhere.resolve("META-INF/services/" + Solver.class.getName()), out -> out.write("Jumper"));
        for (Path plugin : List.of(folder, elsewhere)) {
            String revision = CodeRevision.of(solver(Plugin.load(plugin)));
            for (String name : List.of(".DS_Store", "._Jumper.java", "._Jumper.class", "._own.jar", "Thumbs.db")) {
                Files.writeString(plugin.resolve(name), "org.simtestbed");
            }
            assertThat(CodeRevision.of(solver(Plugin.load(plugin)))).isEqualTo(revision);
        }
    }

    @Test
    void aSeededGeneratorIsFoundInAJarToo() throws IOException {
        String source = SOLVER.replace("Target.x()", "new java.util.Random(1).nextDouble()");
        byte[] compiled = Compilation.of(Files.writeString(folder.resolve("Jumper.java"), source))
                .classes()
                .get("Jumper");
        Path jar = Files.write(
                folder.resolve("own.jar"),
                zip(Map.of(
                        "Jumper.class",
                        compiled,
                        "META-INF/services/" + Solver.class.getName(),
                        "Jumper".getBytes(StandardCharsets.UTF_8))));
        assertThat(Conformance.check(Plugin.load(jar)).findings())
                .extracting(Finding::fault)
                .contains("it has a random generator of its own: in the class Jumper");
    }

    private Path write(String body) throws IOException {
        Files.writeString(folder.resolve("Target.java"), "class Target { static double x() { " + body + " } }");
        return Files.writeString(folder.resolve("Jumper.java"), SOLVER);
    }

    private static Solver solver(Plugin plugin) {
        assertThat(plugin.solvers()).extracting(Solver::id).containsExactly("Jumper");
        return plugin.solvers().get(0);
    }

    private static double answer(Solver solver) {
        return Trial.of(Problem.minimize(Domain.unbounded(1), (x, random) -> 0), solver)
                .run()
                .solution()[0];
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : files.keySet()) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(files.get(name));
            }
        }
        return bytes.toByteArray();
    }
}
