package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Designs from a table, for {@code farm} and in an experiment file. Slashes part the rows. */
class DesignTableTest {
    @TempDir
    Path folder;

    private Path table(String rows) throws IOException {
        return Files.writeString(folder.resolve("design.csv"), rows.replace('/', '\n'));
    }

    private Cli farm(Path design, String arguments) {
        return Cli.run(Stream.concat(
                        Stream.of("farm", "--design", design, "--replications", 3, "--out", folder.resolve("out")),
                        Stream.of((arguments + " --no-figures").split(" +")))
                .toArray());
    }

    private Cli run(String problem, String solver) throws IOException {
        Path file = Files.writeString(
                folder.resolve("study.yaml"),
                "macroreplications: 2\npostreplications: 2\nproblems:\n- " + problem + "\nsolvers:\n- " + solver);
        return Cli.run("run", file, "--out", folder.resolve("out"), "--budget", 50, "--no-report");
    }

    /** Returns some columns of the rows of a file that belong to the first replication or run. */
    private List<String> points(String file, String... columns) throws IOException {
        return Cli.rows(Files.readString(folder.resolve("out").resolve(file))).stream()
                .filter(row -> row.get(row.isMapped("replication") ? "replication" : "macroreplication")
                        .equals("0"))
                .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lambda,people/1,30/1.25,10",
                "People;LAMBDA/30;1,0/10,0;1,25",
                ",lambda,people/0,1.0,30/1,1.25,10",
                "Design Point,lambda,people,notes/1,1,30,base/2,1.25,10,busy"
            })
    void eachRowIsAPoint(String rows) throws IOException {
        farm(table(rows), "MM1-1").succeeded();

        assertThat(points("replications.csv", "point", "lambda", "people")).containsExactly("0 1 30", "1 1.25 10");
        JsonNode record =
                new ObjectMapper().readTree(folder.resolve("out/farm.json").toFile());
        assertThat(record.get("design").asText()).isEqualTo("table");
        assertThat(record.at("/design_points/1/lambda").asDouble()).isEqualTo(1.25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"points.csv", "replications.csv"})
    void aFarmsOwnFilesGiveItsPointsAgain(String name) throws IOException {
        farm(table("mean_vec,cov[1][1],x2/\"[90, 100, 110]\",2000,250/100 100 100,2100,300"), "FACSIZE-1")
                .succeeded();
        String first = Files.readString(folder.resolve("out/points.csv"));

        farm(Files.copy(folder.resolve("out").resolve(name), folder.resolve("own.csv")), "FACSIZE-1")
                .succeeded();

        assertThat(folder.resolve("out/points.csv")).hasContent(first);
        assertThat(points("replications.csv", "mean_vec")).containsExactly("[90, 100, 110]", "[100, 100, 100]");
    }

    // The cost is the sum of the capacities, so the effect of each is its range.
    @Test
    void effectsAreThoseOfALinearModelThoughTheColumnsAreCorrelated() throws IOException {
        JsonNode effects = farm(table("x1,x2/100,100/110,130/120,120/130,170/150,160"), "FACSIZE-1 --json")
                .json()
                .get("effects");

        assertThat(effects.at("/0/effect/value").asDouble()).isCloseTo(50, within(1e-9));
        assertThat(effects.at("/1/effect/value").asDouble()).isCloseTo(70, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x1,x2/0,0/1,3/2,1 | have no intervals | 3
            x1,x2/0,0/1,2/2,4 | includes that of x2 | 3
            x1,x2/0,1/1,1.0 | the same in every row: x2 | 2
            x1/0/1/1.0 | (first at row 4, like row 3) | 3
            x1,x2/0,1 | There are no effects | 1
            """)
    void whatADesignCannotShowIsSaid(String rows, String remark, int count) throws IOException {
        Cli call = farm(table(rows), "EXAMPLE-1").succeeded();

        assertThat(call.out() + call.err()).contains(remark);
        assertThat(points("replications.csv", "point")).hasSize(count);
    }

    @Test
    void aPointNeedsNoNumber() throws IOException {
        Path design = table("run,StdOrder,lambda/baseline,1,1.5/1,2,1/2,3,2/3,4,1.2/,5,1.7");
        assertThat(farm(design, "MM1-1 --json").json().get("points").asInt()).isEqualTo(5);
    }

    @Test
    void aSweepIsCrossedWithTheRows() throws IOException {
        farm(table("x1/5/7"), "EXAMPLE-1 --sweep x2=0..1 --levels 2").succeeded();

        assertThat(points("replications.csv", "x1", "x2")).containsExactly("5 0", "5 1", "7 0", "7 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lamda/1/2 | '' | column 'lamda': unknown factor 'lamda'; did you mean 'lambda'
            lambda,people/1,20/2,/3,40 | '' | row 3, column 2 (people): the cell is empty
            lambda,people/1,20/2,many/3,40 | '' | row 3, column 2 (people): 'many'
            lambda,people/1,20/2,2.5 | '' | point 1 in row 3 (lambda=2, people=2.5): MM1-1: people
            lambda/-1 | '' | point 0 in row 2 (lambda=-1): MM1-1: lambda
            lambda,Lambda/1,2 | '' | two columns stand for lambda
            initial_solution/[1]/[x] | '' | row 3, column 'initial_solution'
            1.5,20/2.5,30 | '' | needs a header
            lambda/1/2 | --sweep lambda=3,4 | the design's table has it too
            lambda/1/2 | --set lambda=3 | given twice
            lambda/1/2 | --points 5 | a point for every row
            """)
    void aBadTableIsRefusedWithRowAndColumn(String rows, String options, String cause) throws IOException {
        farm(table(rows), "MM1-1 " + options).refused(cause);
    }

    @Test
    void aDesignThatIsNeitherATypeNorAFileIsRefused() {
        Cli.run("farm", "MM1-1", "--design", "nohl").refused("did you mean 'nolh'");
        Cli.run("farm", "MM1-1", "--design", folder.resolve("none.csv")).refused("none.csv");
        Cli.run("farm", "MM1-1").refused("--sweep", "--design FILE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"design.csv", "{type: table, file: design.csv}"})
    void anExperimentTakesBooleansAndChoicesFromATableBesideIt(String design) throws IOException {
        table("Normalize_Grads,step_type/TRUE,const/0,Decay/yes,decay");
        run("SAN-2", "{id: FCSA, design: " + design + "}").succeeded();

        assertThat(points("sweep.csv", "solver", "normalize_grads", "step_type"))
                .containsExactly(
                        "FCSA (point 0) true const", "FCSA (point 1) false decay", "FCSA (point 2) true decay");
    }

    @Test
    void aResultsFolderRunsAgainWithoutTheTable() throws IOException {
        Path design = table("id,initial_solution[2]/a,1/b,3/c,3");
        assertThat(run("{id: EXAMPLE-1, design: design.csv}", "RNDSRCH")
                        .succeeded()
                        .err())
                .contains("'id' is not read", "like row 3");
        Files.delete(design);

        Cli.run("run", folder.resolve("out/experiment.json"), "--out", folder.resolve("again"), "--no-report")
                .succeeded();

        assertThat(points("sweep.csv", "initial_solution[2]")).containsExactly("1", "3", "3");
        assertThat(folder.resolve("again/sweep.csv")).hasSameBinaryContentAs(folder.resolve("out/sweep.csv"));
    }

    @Test
    void aFaultInAnExperimentsTableNamesTheLineAndTheRow() throws IOException {
        table("sample_size/5/0");

        run("EXAMPLE-1", "{id: RNDSRCH, design: design.csv}").refused("line 6", "row 3", "sample_size");
        run("EXAMPLE-1", "{id: RNDSRCH, design: absent.csv}").refused("line 6", "absent.csv");
    }
}
