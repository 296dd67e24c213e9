package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;

class JavaPluginCommandsTest extends PluginCases {
    JavaPluginCommandsTest() {
        super("java", ".java");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver  | search.random().normal(0, factors.step()) | Math.random() - 0.5 | not reproducible
            solver  | search.random().normal(0, factors.step()) | new java.util.Random(search.used()).nextGaussian() | generator of its own: Faulty.java, line 28
            solver  | search.domain().clip(x) | x | leaves the domain
            solver  | search.recommend(best.x()); | ; | recommends nothing but the start
            solver  | x[i] += | x[i + 1] += | ArrayIndexOutOfBoundsException
            problem | double total = 0; | double total = new java.util.Random(7).nextDouble(); | generator of its own
            problem | double total = 0; | double total = System.nanoTime(); | not reproducible
            problem | 2 * miss | 2.1 * miss | the derivative of the objective in x1
            problem | outcome.setObjective(total); | ; | the objective is NaN
            problem | startingAt(4, -3) | startingAt(6, -3) | its start (6, -3) is outside
            """)
    void checkCatchesAPlantedFault(String kind, String before, String after, String fault) throws IOException {
        assertFound(kind, before, after, fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver  | x[i] +=           | x[i] += 1.0 / ++calls +           | another path the second time
            problem | double total = 0; | double total = calls++;           | came out differently
            problem | double total = 0; | double total = 0; calls++;        | its field calls changes
            """)
    void checkCatchesStaticState(String kind, String before, String after, String evidence) throws IOException {
        Path file = edit(
                edit(starter(kind, "Faulty"), "public Faulty()", "static int calls; public Faulty()"), before, after);
        Cli checked = Cli.run("check", file, "--json");
        assertThat(checked.status()).isEqualTo(Terminal.FAILED);
        assertThat(checked.out()).containsOnlyOnce("\"fault\"").contains("keeps state", evidence);
    }

    @Test
    void aGeneratorSeededFromTheStreamAndALikelihoodRatioGradientPass() throws IOException {
        edit(
                starter("solver", "Walk"),
                "search.random().normal(0, factors.step())",
                "new java.util.Random(search.random().foreignSeed().longValue()).nextGaussian()");
        Path problem = edit(starter("problem", "Aim"), "total += miss * miss;", "total += Math.floor(miss);");
        edit(
                problem,
                "2 * miss",
                "Math.floor(miss) * (miss - x[i] + factors.target()) / (factors.noise() * factors.noise())");
        assertThat(Cli.run("check", folder).out()).isEqualTo("Aim: passed\nWalk: passed\n");
    }

    @Test
    void listDescribeAndSimulateTakePlugins() {
        Path file = starter("problem", "Aim");
        assertThat(Cli.run("list", "--plugin", file, "--json")
                        .json()
                        .get("problems")
                        .findValuesAsText("id"))
                .contains("Aim", "MM1-1");
        assertThat(Cli.run("describe", "Aim", "--plugin", file).succeeded().out())
                .contains("noisy target", "noise = 0.5");
        assertThat(Cli.run("simulate", "Aim", "--plugin", file, "--set", "noise=0", "--replications", 1)
                        .succeeded()
                        .out())
                .isEqualTo("objective\n25\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1st", "my-method", "../up", "class", "lambda", "Solver", "Options", "rndsrch"})
    void aNameThatWouldNotWorkIsRefused(String name) {
        Cli.run("new", "solver", name, "--out", folder).refused("NAME");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void newNeverOverwrites() throws IOException {
        Path file = Files.writeString(folder.resolve("Walk.java"), "mine");
        Cli.run("new", "solver", "Walk", "--out", folder).refused("exists already");
        assertThat(file).hasContent("mine");
        Cli.run("new", "solvr", "Other", "--out", folder).refused("did you mean 'solver'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            notes.txt  | text                               | a plug-in is a .java
            a.jar      | text                               | it is not a jar
            A.java     | class A {}                         | needs a class A that implements
            A.java     | class A { int x = y; }             | A.java:1: cannot find symbol
            A.plugin   | Rscript a.R                        | expected a JSON object
            A.plugin   | {"comand": []}                     | did you mean 'command'
            A.plugin   | {"command": ["./no-such-program"]} | cannot start './no-such-program'
            """)
    void aFileThatIsNoPluginIsRefused(String name, String content, String cause) throws IOException {
        Cli.run("list", "--plugin", Files.writeString(folder.resolve(name), content))
                .refused(name, cause);
    }

    @Test
    void badPathsAreRefused() throws IOException {
        Cli.run("check", folder).refused("defines no problem or solver");
        Cli.run("check", folder.resolve("Gone.java")).refused("Gone.java", "no such file");
        Path file = Files.writeString(folder.resolve("trial.yaml"), "name: trial\nplugins: [Gone.py]\n");
        Cli.run("run", file).refused("trial.yaml: line 2", "Gone.py", "no such file");
    }

    @Test
    void clashingIdsAreRefused() throws IOException {
        Path first = starter("solver", "Walk");
        Path second = edit(starter("problem", "Aim"), "id = \"Aim\"", "id = \"walk\"");
        Cli.run("list", "--plugin", first, "--plugin", second).refused("Aim.java", "taken by another plug-in's solver");
        Cli.run("check", edit(second, "\"walk\"", "\"mm1-1\"")).refused("taken by a built-in problem");
    }
}
