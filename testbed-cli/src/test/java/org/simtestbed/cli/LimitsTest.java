package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.internal.Limits;

/** Input at the limits, given to the real command in a JVM with a small heap and little time. */
@Tag("slow")
class LimitsTest {
    private static final String HEAP = "-Xmx256m";
    private static final int SECONDS = 120;
    private static final String PAIR = "problems: [EXAMPLE-1]\nsolvers: [RNDSRCH]\n";
    private static final String ONE_SHORT_RUN = "macroreplications: 1\npostreplications: 2\n";
    private static final String PYTHON = """
            import simtestbed as st

            class Big(st.Problem):
                def definition(self):
                    return st.Definition(%s)

                def replicate(self, x, random, outcome):
                    outcome.objective = 0
            """;

    @TempDir
    private Path folder;

    /** A command, whose last word names a file with some text, and parts of the message that it must give. */
    record Case(String command, Supplier<String> text, String... fragments) {
        @Override
        public String toString() {
            return command + ": " + String.join(" ... ", fragments);
        }
    }

    static Stream<Case> documents() {
        return Stream.of(
                yaml(() -> PAIR + ("#" + "x".repeat(999) + "\n").repeat(34_000), "its size", "limit of 32 MB"),
                yaml(
                        () -> "name: [\n" + ("1,".repeat(500) + "\n").repeat(30_000) + "]",
                        "line 2001",
                        "1,000,000 values"),
                new Case("run e.json", () -> "[" + "{\"a\":\"b\"},\n".repeat(2_000_000) + "1]", "1,000,000 values"),
                yaml(() -> "name: " + "[".repeat(100_000), "line 1", "limit of 20 levels"),
                new Case("run e.json", () -> "[".repeat(100_000), "line 1", "limit of 20 levels"),
                yaml(() -> "a0: &a0 1\n" + lines(30, "a%2$d: &a%2$d [*a%1$d]"), "line 21", "limit of 20 levels"),
                yaml(
                        () -> "a0: &a0 1\n" + lines(12, "a%2$d: &a%2$d [" + "*a%1$d,".repeat(9) + "]"),
                        "line 8",
                        "1,000,000 values"),
                yaml(() -> "a: &a {<<: *a}", "line 1", "inside itself", "limit"),
                yaml(() -> "- &a 1\n" + "- *a\n".repeat(10_001), "line 10002", "aliases", "limit of 10,000"),
                yaml(() -> PAIR + "name: " + "x".repeat(999_000), "line 3", "limit is 100,000 characters"),
                yaml(
                        () -> "name: |\n" + ("  " + "x ".repeat(400) + "\n").repeat(40_000),
                        "line 1",
                        "100,000 characters"),
                new Case("run e.json", () -> "{\"" + "k".repeat(999_000) + "\": 1}", "line 1", "100,000 characters"),
                yaml(() -> PAIR + "seed: " + "7".repeat(99_000) + "x", "line 3", "limit of 1,000 digits"),
                yaml(() -> PAIR + "seed: " + "7".repeat(1_000_000), "line 3", "limit of 1,000,000 characters"),
                yaml(() -> PAIR + "seed: 1e999999999", "line 3", "seed: expected one whole number"));
    }

    static Stream<Case> experiments() {
        return Stream.of(
                yaml(
                        () -> problem("factors: {initial_solution: [" + "1,".repeat(10_001) + "]}"),
                        "line 2",
                        "limit is 10,000 variables"),
                yaml(() -> problem("sweep: {budget: 1..10001}, design: {levels: 10001}"), "line 2", "[2, 10000]"),
                yaml(
                        () -> problem("sweep: {budget: 1..999, 'initial_solution[1]': 0..1}, design: {levels: 101}"),
                        "line 2",
                        "limit is 10,000 combinations"),
                yaml(
                        () -> problem("sweep: {budget: [" + join(10_001, i -> "" + (i + 1)) + "]}"),
                        "line 2",
                        "limit is 10,000 values"),
                yaml(
                        () -> problem("sweep: {budget: 1..9999}, design: {type: nolh, points: 1026}"),
                        "line 2",
                        "[3, 1025]"),
                yaml(
                        () -> problem("sweep: {" + join(101, i -> "'initial_solution[" + (i + 1) + "]': [1]") + "}"),
                        "line 2",
                        "limit is 100 factors"),
                yaml(
                        () -> "problems: [EXAMPLE-1]\nsolvers:\n" + lines(999, sweptSolver(10_000)),
                        "line 5",
                        "limit of 20,000 solvers"),
                yaml(
                        () -> "solvers: [RNDSRCH]\nproblems:\n" + "- MM1-1\n".repeat(900_000),
                        "line 20003",
                        "limit of 20,000 problems"),
                yaml(
                        () -> problem(
                                "sweep: {budget: 1..10000}, design: {levels: 10000}, factors: {initial_solution: ["
                                        + "1,".repeat(10_000) + "]}"),
                        "line 2",
                        "limit of 3,000,000 values"),
                yaml(
                        () -> "problems: [{id: MM1-1, sweep: {budget: 1..10000}, design: {levels: 10000}}]\nsolvers:\n"
                                + lines(1, sweptSolver(10_000)),
                        "line 3",
                        "limit is 100,000 pairs"),
                yaml(
                        () -> "problems: [EXAMPLE-1]\nmacroreplications: 1000000\nsolvers:\n"
                                + lines(1, sweptSolver(101)),
                        "limit is 100,000,000 runs"),
                yaml(
                        () -> "problems: [CALLCENTER-1]\nsolvers: [RNDSRCH]\npostreplications: 10000000",
                        "CALLCENTER-1",
                        "limit is 50,000,000 values"));
    }

    static Stream<Case> tables() {
        String systems = "system,objective_mean,objective_variance";
        return Stream.of(
                new Case(
                        "feasibility t.csv",
                        () -> (join(20_001, i -> "1.5") + "\n").repeat(300),
                        "t.csv: row 1",
                        "limit of 20,000 columns"),
                new Case(
                        "feasibility t.csv",
                        () -> ("1,".repeat(499_000) + "\n").repeat(60),
                        "t.csv: row 1",
                        "limit of 20,000 columns"),
                new Case(
                        "feasibility t.csv",
                        () -> (join(1_001, i -> "1.5") + "\n").repeat(3),
                        "t.csv",
                        "limit is 1,000 constraints"),
                new Case("feasibility --resamples 10000001 t.csv", () -> "g\n1\n2\n", "--resamples", "10000000"),
                new Case(
                        "allocate t.csv",
                        () -> systems + "\n" + lines(250_001, "s%d,1,1"),
                        "t.csv: row 250002",
                        "limit of 250,000 systems"),
                new Case(
                        "allocate t.csv",
                        () -> systems + "," + join(9_000, i -> "g" + i + "_mean") + "\n"
                                + lines(3, "s%d,1,1" + ",1".repeat(9_000)),
                        "t.csv: column g1000_mean",
                        "limit of 1,000 constraints"),
                new Case(
                        "import --problem MM1-1 t.csv",
                        () -> "solver,run,budget,x\n" + lines(20_001, "s%d,0,0,5"),
                        "t.csv: row 20002",
                        "limit of 20,000 solvers"),
                new Case(
                        "import --problem MM1-1 t.csv",
                        () -> "solver,run,budget,x\ns,0,0,5\ns,0,1,5\ns,0,2," + "7".repeat(999_000) + "x\n",
                        "t.csv: row 4",
                        "limit of 1,000 digits"),
                new Case(
                        "import --problem MM1-1 --macroreplications 2000000000 t.csv",
                        () -> "solver,run,budget,x\ns,0,0,5\n",
                        "macroreplications: must be in [1, "));
    }

    static Stream<Case> plugins() {
        String hello = "{\"type\":\"hello\",\"protocol\":1,\"kind\":\"problem\",\"factors\":[%s]}\n";
        return Stream.of(
                python("st.Domain.box(10_001, 0, 1)", "limit is 10,000 variables"),
                python(
                        "st.Domain.box(1, 0, 1), constraints=[f'g{j}' for j in range(1001)]",
                        "limit is 1,000 constraints"),
                python(
                        "st.Domain.box(1, 0, 1), responses=[f'y{j}' for j in range(100_001)]",
                        "limit is 100,000 responses"),
                python(
                        "__import__('dataclasses').replace(st.Domain.box(1, 0, 1), rules={str(j): bool for j in range(1001)})",
                        "limit is 1,000 deterministic constraints"),
                new Case(
                        "simulate Big --gradients --plugin Big.py",
                        () -> PYTHON.formatted(
                                "st.Domain.box(1000, 0, 1), constraints=[f'g{j}' for j in range(100)], gradients=True"),
                        "limit is 100,000 derivatives"),
                python("st.Domain.box(1, 0, 1), sources=2_000_000_000", "limit is 10,000 random sources"),
                new Case(
                        "list --plugin Cat.plugin says",
                        () -> hello.formatted(join(1_001, i -> "{\"name\":\"f" + i + "\",\"type\":\"number\"}")),
                        "Cat.plugin",
                        "limit is 1,000 factors"),
                new Case(
                        "list --plugin Cat.plugin says",
                        () -> hello.formatted(
                                "{\"name\":\"f\",\"type\":\"number[]\",\"default\":[" + "1,".repeat(1_000_000) + "1]}"),
                        "Cat.plugin: f",
                        "limit is 1,000,000 values"),
                new Case(
                        "list --plugin Cat.plugin says",
                        () -> "x".repeat(17 << 20),
                        "Cat.plugin",
                        "16,777,216 bytes, which is the limit"));
    }

    @ParameterizedTest
    @MethodSource({"documents", "experiments", "tables", "plugins"})
    void aFilePastALimitIsRefused(Case past) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("Cat.plugin"), "{\"command\": [\"cat\", \"./says\", \"-\"]}");
        Files.writeString(
                folder.resolve(past.command().replaceFirst(".* ", "")),
                past.text().get());

        run(past.command().replace(" says", ""), "").refused(past.fragments());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            farm MM1-1 --sweep lambda=1,2 --replications 2000000000 | --replications | limit is 50,000,000 values
            farm MM1-1 --sweep lambda=1..2 --sweep x1=3..5 --levels 10000 | --sweep | limit is 10,000 combinations
            farm SELECTION-1 --sweep constraints=1..1000 --sweep budget=1..10 --levels 1000 | the sweeps | limit of 3,000,000 values
            run --problem MM1-1 --solver RNDSRCH --shard 1/1000001 | --shard | from 1 to 1000000
            simulate MM1-1 --set people=2000000000 | people | [1, 10000000]
            simulate SELECTION-1 --set constraints=2000000000 | constraints | [1, 1000]
            simulate MM1-1 --replications 99999999999 | --replications | not a whole number that fits
            """)
    void aFlagPastALimitIsRefused(String command, String place, String limit) throws IOException, InterruptedException {
        run(command, "").refused(place, limit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7 | line 1 is past the limit of 1,000,000 characters
            \\n | the table is past the limit of 5,000,000 lines
            1.5\\n | the table is past the limit of 5,000,000 lines
            1,2,3,4,5,6,7,8,9,1\\n | row 2000001: the table is past the limit of 20,000,000 cells
            """)
    void anEndlessTableIsRefused(String repeated, String message) throws IOException, InterruptedException {
        run("feasibility", repeated.translateEscapes()).refused("standard input: " + message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "feasibility", "allocate", "import --problem MM1-1", "simulate ERM-EXAMPLE-1 --set"})
    void aDeviceOrAFolderIsNoFile(String command) throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/dev/zero")));
        String start = command + (command.endsWith("--set") ? " data_file=" : " ");
        Files.createDirectory(folder.resolve("empty"));

        run(start + "/dev/zero", "").refused("/dev/zero", "line 1 holds binary data");
        run(start + "empty", "").refused("empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Zero.py", "Zero.java", "Zero.plugin", "Zero.jar"})
    void aDeviceIsNoPlugIn(String name) throws IOException, InterruptedException {
        assumeTrue(Files.exists(Path.of("/dev/zero")));
        Files.createSymbolicLink(folder.resolve(name), Path.of("/dev/zero"));

        run("list --plugin " + name, "").refused(name, "not a regular file");
    }

    @ParameterizedTest
    @CsvSource({
        "feasibility, t.csv, 1024",
        "list --plugin, Big.jar, 256",
        "list --plugin, Big.java, 32",
        "list --plugin, Big.py, 32",
        "list --plugin, Big.plugin, 32"
    })
    void aHugeFileIsRefusedUnread(String command, String name, int megabytes) throws IOException, InterruptedException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength((long) megabytes * Limits.MEGABYTE + 1);
        }

        run(command + " " + name, "").refused(name, "size", "limit of", megabytes % 1000 + " MB");
    }

    @Test
    void aFolderOfTooManyFilesIsNoPlugIn() throws IOException, InterruptedException {
        Path many = Files.createDirectory(folder.resolve("many"));
        for (int i = 0; i <= Limits.MOST_PLUGIN_FILES; i++) {
            Files.createFile(many.resolve("f" + i));
        }

        run("list --plugin many", "").refused("many", "limit of 100,000 files");
    }

    static Stream<Case> within() {
        return Stream.of(
                new Case(
                        "run --no-report e.yaml",
                        () -> ONE_SHORT_RUN
                                + problem("factors: {budget: 20, initial_solution: [" + "1,".repeat(10_000) + "]}"),
                        "RNDSRCH ran"),
                new Case(
                        "run --no-report e.yaml",
                        () -> ONE_SHORT_RUN + "problems: [{id: EXAMPLE-1, factors: {budget: 10}}]\nsolvers:\n"
                                + lines(1, sweptSolver(1_000)),
                        "(sample_size=1000)"),
                new Case(
                        "farm EXAMPLE-1 --sweep x1=0..1 --sweep x2=0..1 --levels 100 --replications 5 --no-figures --out farm",
                        () -> "",
                        "10,000"),
                new Case("simulate SELECTION-1 --set constraints=1000 --replications 2", () -> "", ",g_1000\n"),
                new Case(
                        "feasibility --json --resamples 100 t.csv",
                        () -> "g\n" + "1.5\n-2\n".repeat(500_000),
                        "\"n\": 1000000"),
                new Case(
                        "feasibility --json --resamples 100 t.csv",
                        () -> IntStream.range(0, 20)
                                .mapToObj(i -> join(1_000, j -> (i * j % 17 - i % 3 - 20) + ".5") + "\n")
                                .collect(Collectors.joining()),
                        "\"r\": 1000"),
                new Case(
                        "allocate t.csv",
                        () -> "system,objective_mean,objective_variance\n" + lines(100_000, "s%1$d,%1$d,4"),
                        "100,000 systems"));
    }

    @ParameterizedTest
    @MethodSource("within")
    void largeInputWithinTheLimitsIsTaken(Case large) throws IOException, InterruptedException {
        if (!large.text().get().isEmpty()) {
            Files.writeString(
                    folder.resolve(large.command().replaceFirst(".* ", "")),
                    large.text().get());
        }
        Cli call = run(large.command(), "").succeeded();

        assertThat(call.out() + call.err()).contains(large.fragments());
    }

    private static Case yaml(Supplier<String> text, String... fragments) {
        return new Case(
                "run e.yaml",
                text,
                Stream.concat(Stream.of("e.yaml: "), Stream.of(fragments)).toArray(String[]::new));
    }

    private static Case python(String definition, String limit) {
        return new Case("list --plugin Big.py", () -> PYTHON.formatted(definition), "Big.py", limit);
    }

    private static String problem(String keys) {
        return "solvers: [RNDSRCH]\nproblems: [{id: EXAMPLE-1, " + keys + "}]\n";
    }

    private static String sweptSolver(int points) {
        return "- {id: RNDSRCH, label: s%d, sweep: {sample_size: 1.." + points + "}, design: {levels: " + points + "}}";
    }

    /** Returns lines made from a format, which is given each one's position and the next. */
    private static String lines(int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> format.formatted(i, i + 1) + "\n")
                .collect(Collectors.joining());
    }

    private static String join(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
    }

    /** Runs a command whose standard input repeats a text for as long as it is read. */
    private Cli run(String command, String input) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                HEAP,
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(List.of(command.split(" ", -1)));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        Process process = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            new Thread(() -> feed(process.getOutputStream(), input)).start();
            assertThat(process.waitFor(SECONDS, TimeUnit.SECONDS))
                    .as("it ends in time")
                    .isTrue();
            return new Cli(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    private static void feed(OutputStream input, String text) {
        byte[] block = text.repeat(10_000).getBytes(StandardCharsets.UTF_8);
        try (input) {
            while (block.length > 0) {
                input.write(block);
            }
        } catch (IOException e) {
            // The command has stopped reading, which is what it should do.
        }
    }
}
