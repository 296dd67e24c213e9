package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.testing.Checkout;

/** {@code feasibility} and {@code allocate} on tables as simulators export them. Bars stand for line ends. */
class ScenariosTest {
    private static final String DESKS = "scenario,desks,replication,cost,delay"
            + "|1,2,1,19,8.5|1,2,2,21,7.5|1,2,3,20,8|2,3,1,29,3.5|2,3,2,33,4.5|2,3,3,31,4|3,4,1,40,1|3,4,2,44,2|3,4,3,42,3";

    @Test
    void summaryRowsDoNotTurnAVerdict() {
        Cli call = call(
                "feasibility", ",delay|0,6.2|1,6.6|2,6.3|3,6.5|mean,6.4|std,0.183", "--threshold delay=5.5 --json");
        assertThat(call.json().get("n").asInt()).isEqualTo(4);
        assertThat(call.json().get("verdict").asText()).startsWith("Infeasible");
        assertThat(call.err()).contains("left out 2 summary rows: rows 6 ('mean'), 7 ('std')");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "system,rep,objective|A,1,4|A,2,6|A,,5|B,1,8|B,2,10|B,,9",
                "system,objective|A,4|A,6|Mean,5|B,8|B,10|Mean,9",
                "system,objective_mean,objective_variance|A,5,2|B,9,2|Total,14,4",
                "system,objective_mean,objective_std|A,5,1.4142135623730951|B,9,1.4142135623730951|Total,14,2"
            })
    void summaryRowsDoNotChangeARate(String table) {
        // Equal shares of a gap of 4 between variances of 2: 16 / (2 (4 + 4)).
        Cli call = call("allocate", table, "--json");
        assertThat(call.json().at("/rate/exact").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(call.err()).contains("summary row");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            DesignPt#;lambda;MacroRep#;delay|0;1.5;0;1|0;1.5;1;2|1;2.5;0;8|1;2.5;1;9 ! --by 'DesignPt#',
            rep,staff,delay|1,few,8|1,many,1|2,few,9|2,many,2                       ! --by staff,
            a,b,run,delay|1,1,1,3|1,1,2,4|1,2,1,5|1,2,2,6|2,1,1,7|2,1,2,8             ! --by a b,
            RunId,iteration,load,delay|0,0,.5,1|1,1,.5,2|2,0,.9,8|3,1,.9,9          ! --by load,
            load,day,delay|5,1,1|5,2,2|5,3,2|9,1,8|9,2,9|9,3,7                      ! --by load,
            ,load,delay|0,5,1|1,5,2|0,9,8|1,9,9                                     ! --by load,
            ,,delay|old,0,8|old,1,9|new,0,1|new,1,2                                 ! --by 1,
            policy,delay|old,8|old,9|new,1|new,2                                    ! --by policy,
            seed,delay|11,1|12,2|11,8|12,9                                          ! with --by,
            """)
    void severalScenariosAreNotPooled(String table, String advice) {
        String options = "--columns delay --threshold delay=6";
        call("feasibility", table, options).refused(advice, "--pool");
        assertThat(call("feasibility", table, options + " --pool --json")
                        .json()
                        .get("n")
                        .asInt())
                .isEqualTo(table.split("\\|").length - 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scenario,seed,rep,delay|base,7,1,1|base,7,2,2|base,7,3,2",
                "run,iteration,delay|1,0,1|2,0,2|3,0,2",
                "seed,delay|991,1|17,2|4242,2",
                "[run number],[step],delay|1,500,1|2,500,2|3,500,2",
                "Прогон,delay|1,1|2,2|3,2|4,1|5,2",
                "date,delay,remark|2024-05-01,1,checked|2024-05-02,2,|2024-05-03,2,"
            })
    void oneScenarioIsJudgedWithoutItsLabels(String table) {
        JsonNode result =
                call("feasibility", table, "--threshold delay=6 --json").json();
        assertThat(result.get("constraints").findValuesAsText("name")).containsExactly("delay");
    }

    @Test
    void aColumnThatChangesInBlocksGetsANote() {
        assertThat(call("feasibility", "run,load,delay|1,5,1|2,5,2|3,5,1|4,9,8|5,9,9|6,9,8", "--columns delay")
                        .succeeded()
                        .err())
                .contains("'load' changes in blocks", "--by load");
    }

    @Test
    void eachGroupIsJudgedAsItWouldBeAlone() {
        JsonNode groups = call("feasibility", DESKS, "--by scenario --columns delay --threshold delay=5 --json")
                .json()
                .get("groups");
        assertThat(groups.findValuesAsText("group")).containsExactly("1", "2", "3");
        assertThat(groups.valueStream().map(group -> group.at("/score/linf").asDouble()))
                .containsExactly(-3.0, 1.0, 3.0);
        assertThat(((ObjectNode) groups.get(1)).<JsonNode>without(List.of("group", "values")))
                .isEqualTo(call("feasibility", "delay|3.5|4.5|4", "--threshold delay=5 --json")
                        .json());
    }

    @Test
    void aGroupsOwnUnlabelledSummariesAreLeftOut() {
        // As pandas writes the means of a groupby, and then its standard deviations, below the replications.
        String table = "scenario,delay|a,7.25|a,8.5|a,6.75|a,9.5|b,2.25|b,3.5|b,1.75|b,4.5|a,8|b,3|a,1.2416|b,1.2416";
        JsonNode groups = call("feasibility", table, "--by scenario --threshold delay=5 --json")
                .json()
                .get("groups");
        assertThat(groups.valueStream().map(group -> group.at("/mean/0").asDouble()))
                .containsExactly(3.0, -2.0);
        call("feasibility", table, "").refused("--by scenario");
        // A gap of 5, and a variance of 37/24.
        assertThat(call("allocate", table, "--objective delay --json")
                        .json()
                        .at("/scores/0")
                        .asDouble())
                .isCloseTo(25 / (2 * 37.0 / 24), within(1e-9));
    }

    @Test
    void groupsShareOneTableAndOneFigure(@TempDir Path folder) throws IOException {
        Cli call = call(
                "feasibility",
                DESKS,
                "--by 1 --threshold delay=5 --threshold 4=35 --figure " + folder.resolve("g.svg"));
        assertThat(call.succeeded().out())
                .startsWith("Verdicts on 3 groups: undecided (2), infeasible (1).")
                .containsPattern("(?m)^1 +3 +Infeasible .* delay *$")
                .containsPattern("(?m)^3 +3 +Undecided .* cost +1$");
        assertThat(call.err()).contains("took 'desks' for a factor");
        assertThat(Cli.rows(Files.readString(folder.resolve("g.data.csv"))))
                .filteredOn(row -> row.get("mark").equals("points"))
                .extracting(row -> row.get("x"))
                .containsExactlyInAnyOrder("-3", "1", "-7");
    }

    @Test
    void groupsThatCannotBeJudgedAreNamed() {
        call("feasibility", DESKS + "|4,5,1,50,1", "--by scenario")
                .refused("row 11 is the only replication of the group '4'");
        call("feasibility", DESKS + "|3,5,1,50,1", "--by scenario --columns delay")
                .refused("rows 8 and 11", "--by scenario desks");
        call("feasibility", DESKS, "--by senario").refused("--by: unknown column 'senario'; did you mean 'scenario'?");
        call("feasibility", DESKS, "--by scenario --columns scenario").refused("already used");
    }

    @Test
    void positionsCountEveryColumnOfTheFile() {
        String table = ",a,,b|0,-1,,4|1,-2,,6";
        assertThat(Checkout.doubles(call("feasibility", table, "--columns 4 --threshold 4=1 --json")
                        .json()
                        .get("mean")))
                .containsExactly(4);
        call("feasibility", table, "--columns 1").refused("column 1 has no name and labels the rows");
    }

    @Test
    void aColumnHeldToZeroBesideThresholdsGetsANote() {
        String table = "served,delay|98,3.5|104,2.5|101,2.25";
        assertThat(call("feasibility", table, "--threshold delay=5").succeeded().err())
                .contains("'served' has no threshold and is held to 0; --columns");
        assertThat(call("feasibility", table, "").succeeded().err()).isEmpty();
        assertThat(call("allocate", DESKS, "--objective delay --threshold desks=9")
                        .err())
                .contains("'cost' has no threshold");
    }

    @Test
    void aMeanOnALargeThresholdMeetsIt() {
        JsonNode result = call("feasibility", "a|1000.1|1000.2|1000.6", "--threshold a=1000.3 --json")
                .json();
        assertThat(result.at("/mean/0").asDouble()).isZero();
    }

    @Test
    void anotherCodePageCanBeNamed() {
        byte[] table = "время\n1.5\n2.5\n".getBytes(Charset.forName("windows-1251"));
        assertThat(Cli.withInput(table, "feasibility", "--encoding", "cp1251", "--threshold", "время=9")
                        .succeeded()
                        .out())
                .contains("время");
    }

    @ParameterizedTest
    @CsvSource({
        "--system scenario --objective cost --columns delay --threshold delay=5, 2",
        "--objective cost --threshold delay=5, 2",
        "--system 2 --objective 4 --columns 5 --threshold 5=5, 3",
        "--system scenario desks --objective cost --threshold delay=5, '2, 3'",
        "--system desks --objective cost --columns, 2",
        "--system scenario --objective delay --threshold cost=35, 2"
    })
    void allocateTakesTheUsersOwnNames(String options, String best) {
        assertThat(call("allocate", DESKS, "--json " + options)
                        .json()
                        .get("best")
                        .asText())
                .isEqualTo(best);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--objective cost --columns delay", "--objective cost_mean --columns delay_mean"})
    void soDoesASummary(String options) {
        String table =
                "plan,cost_mean,cost_variance,delay_mean,delay_variance,idle_mean,idle_variance|a,1,1,9,1,5,1|b,2,1,3,1,5,1";
        assertThat(call("allocate", table, "--json --system plan --threshold delay=5 " + options)
                        .json()
                        .get("best")
                        .asText())
                .isEqualTo("b");
    }

    @Test
    void allocateDoesNotPoolEither() {
        String table = "system,load,rep,objective|a,1,1,1|a,1,2,2|a,2,1,5|a,2,2,6|b,1,1,3|b,1,2,4";
        call("allocate", table, "").refused("--system system load", "--pool");
        assertThat(call("allocate", table, "--json --system system load")
                        .json()
                        .get("best")
                        .asText())
                .isEqualTo("a, 1");
    }

    @Test
    void aFarmsOwnTableKeepsItsSenseAndItsConstraints(@TempDir Path folder) {
        // The newsvendor's profit is maximized, and rises up to an order of about 0.19.
        Cli.run("farm", "CNTNEWS-1", "--sweep", "x1=0.02,0.15", "--replications", 200, "--out", folder.resolve("a"))
                .succeeded();
        JsonNode news = Cli.run("allocate", folder.resolve("a/replications.csv"), "--json")
                .json();
        assertThat(news.get("sense").asText()).isEqualTo("maximize");
        assertThat(news.get("best").asText()).isEqualTo("1");

        // A facility of the mean demand's size is cheaper, and runs out every other day.
        Path sizes = folder.resolve("b/replications.csv");
        Cli.run("farm", "FACSIZE-1", "--sweep", "x1=100,250", "--replications", 40, "--out", sizes.getParent())
                .succeeded();
        assertThat(Cli.run("allocate", sizes, "--json").json().get("feasible").toString())
                .isEqualTo("[false,true]");
        Cli.run("feasibility", sizes).refused("--by point");
        assertThat(Cli.run("feasibility", sizes, "--by", "point", "--json")
                        .json()
                        .findValuesAsText("name"))
                .containsExactly("stockout_chance", "stockout_chance");
    }

    private static Cli call(String command, String table, String options) {
        return Cli.withInput(
                table.replace('|', '\n').getBytes(StandardCharsets.UTF_8),
                Stream.concat(
                                Stream.of(command, "-"),
                                Arrays.stream(options.split(" ")).filter(word -> !word.isEmpty()))
                        .toArray());
    }
}
