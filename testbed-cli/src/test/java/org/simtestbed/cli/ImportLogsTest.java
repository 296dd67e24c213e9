package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.UniqueElements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;

/** Tables with other names, other numbers for their runs, or a row for every evaluation. Slashes part their rows. */
class ImportLogsTest {
    private static final String SPHERE = "--problem EXAMPLE-1 --budget 100 ";

    @TempDir
    Path folder;

    private Cli importing(String table, String options) {
        return Logs.importing(table.replace('/', '\n').getBytes(StandardCharsets.UTF_8), folder, options);
    }

    private static String revision(String table) throws IOException {
        return Logs.read(table.getBytes(StandardCharsets.UTF_8), "EXAMPLE-1", note -> {})
                .solvers()
                .get(0)
                .solver()
                .revision();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            123 | 7 | 4000 | 2 1 3 | ''
            123 | 7 | 4000 | 2 1 3 | --macroreplications 3
            1 | 42 | 99 | 1 2 3 | --macroreplications 3
            west | east | north | 1 2 3 | ''
            0 | 1 | 3 | 1 2 3 | ''
            -1 | 9007199254740992 | 9007199254740993 | 1 2 3 | ''
            """)
    void runsWithAnyNumbersAreNumberedInOrder(String a, String b, String c, String order, String options)
            throws IOException {
        Cli call = importing(
                "solver,run,budget,x/A,%s,100,1 0/A,%s,100,2 0/A,%s,100,3 0".formatted(a, b, c), SPHERE + options);

        assertThat(call.succeeded().err()).contains("numbered in order");
        assertThat(Logs.histories(folder))
                .containsExactlyElementsOf(Stream.of(order.split(" "))
                        .map(first -> "A 100:" + first + " 0")
                        .toList());
    }

    @Property(seed = "1", tries = 50)
    void seedsGiveTheHistoriesOfTheirRanks(
            @ForAll @Size(min = 1, max = 6) @UniqueElements List<@IntRange(max = 30) Integer> seeds)
            throws IOException {
        List<Integer> sorted = seeds.stream().sorted().toList();
        String header = "solver,run,budget,x\n";

        assertThat(revision(seeds.stream()
                        .map(seed -> "A," + seed + ",5," + seed + " 0\n")
                        .collect(Collectors.joining("", header, ""))))
                .isEqualTo(revision(seeds.stream()
                        .map(seed -> "A," + sorted.indexOf(seed) + ",5," + seed + " 0\n")
                        .collect(Collectors.joining("", header, ""))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,0/A,1/A,3/B,0/B,1 | 4 | 3
            A,1/A,2/A,3/B,1/B,3 | 3 | 1
            A,42/A,123/A,2024/B,42/B,2024 | 3 | 1
            A,0/A,1/A,2/B,3/B,4 | 3 | 1
            """)
    void theAdviceForUnevenRunsKeepsEveryRun(String runs, int count, int missing) throws IOException {
        String table = "solver,run,budget,x/" + runs.replace("/", ",100,1 1/") + ",100,1 1";
        importing(table, SPHERE).refused("--macroreplications " + count + " ");

        assertThat(importing(table, SPHERE + "--macroreplications " + count).status())
                .isEqualTo(Terminal.FAILED);
        assertThat(Logs.histories(folder)).hasSize(5).hasSize(2 * count - missing);
    }

    @Test
    void aGapInCountedRunsKeepsItsPlaceWhenTheirNumberIsGiven() {
        Cli call =
                importing("solver,run,budget,x/A,0,100,1 1/A,1,100,1 1/A,3,100,1 1", SPHERE + "--macroreplications 3");

        assertThat(call.status()).isEqualTo(Terminal.FAILED);
        assertThat(call.err()).contains("macroreplication 2");
    }

    @Test
    void columnsWithAnyNamesAreMapped() throws IOException {
        importing(
                        "who,which,try,spent,b,a/A,EXAMPLE-1,0,100,2,1",
                        "--budget 100 --map Algorithm=who --map problem=which --map seed=try --map evals=spent --map x=a,b")
                .succeeded();

        assertThat(Logs.histories(folder)).containsExactly("A 100:1 2");
    }

    @Test
    void whatIsMissingIsNamedWithTheOptionsThatSupplyIt() {
        importing("trial,loss,x0,x1/1,8,2,2/2,2,1,1", SPHERE).refused("solver", "--label NAME", "--map solver=COLUMN");
        importing("a,b,c/1,2,3", SPHERE)
                .refused("--label", "--map x=", "--map budget=", "--map objective=", "--map run=");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trial,loss,x/1,8,2 2/2,2,1 1/3,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            ,fun,x/1,2,1 1/0,8,2 2/2,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            trial,loss,x/0,8,2 2/1,2,1 1/2,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            trial,loss,x/1,2,1 1/0,8,2 2/2,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            budget,objective,x/1,8,2 2/2,2,1 1/3,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            loss,x1,x2/8,2,2/2,1,1/18,3,3 | '' | 1:2 2, 2:1 1, 100:1 1
            seed,loss,x/51,8,2 2/17,2,1 1/33,18,3 3 | '' | 1:2 2, 2:1 1, 100:1 1
            loss,x1,x2/8,2,2/2,1,1/18,3,3 | --replications-per-evaluation 10 | 10:2 2, 20:1 1, 100:1 1
            n,loss,x/5,8,2 2/20,2,1 1/5,18,3 3 | --map sample_size=n | 5:2 2, 25:1 1, 100:1 1
            budget,got,x/5,8,2 2/9,2,1 1/30,18,3 3 | --map objective=got | 5:2 2, 9:1 1, 100:1 1
            budget,objective,x/5,8,2 2/9,2,1 1/30,18,3 3 | --rows evaluations | 5:2 2, 9:1 1, 100:1 1
            value,x1,x2/-8,2,2/-2,1,1/-18,3,3 | --direction maximize | 1:2 2, 2:1 1, 100:1 1
            loss,x1,x2/8,2,2/nan,0,0/None,,/-inf,0,0/2,1,1 | '' | 1:2 2, 5:1 1, 100:1 1
            loss,status,x/8,ok,2 2/0,Pruned,0 0/2,ok,1 1 | '' | 1:2 2, 3:1 1, 100:1 1
            trial,loss,x/1,1,1 1/1,3,1 1/2,0,2 2/2,16,2 2/3,0,0 1/3,2,0 1 | '' | 2:1 1, 6:0 1, 100:0 1
            trial,loss,x/1,8,2 2/2,2,1 1/3,2,1 1/4,2,1 1 | '' | 1:2 2, 2:1 1, 100:1 1
            """)
    void ofEvaluationsTheBestSoFarIsRecommended(String table, String options, String history) throws IOException {
        assertThat(importing(table, SPHERE + "--label A " + options).succeeded().err())
                .contains("best so far");

        assertThat(Logs.histories(folder)).containsExactly("A " + history);
    }

    @Property(seed = "1", tries = 50)
    void evaluationsGiveTheHistoryOfTheirRunningMinimum(
            @ForAll @Size(min = 1, max = 12) @UniqueElements List<@IntRange(max = 40) Integer> xs) throws IOException {
        assertThat(revision(IntStream.range(0, xs.size())
                        .mapToObj(k -> "A," + xs.get(k) * xs.get(k) + "," + xs.get(k) + " 0\n")
                        .collect(Collectors.joining("", "solver,loss,x\n", "A,1e9,99 99\n".repeat(1000 - xs.size())))))
                .isEqualTo(revision(IntStream.range(0, xs.size())
                        .filter(k -> xs.subList(0, k).stream().allMatch(earlier -> earlier > xs.get(k)))
                        .mapToObj(k -> "A,0," + (k + 1) + "," + xs.get(k) + " 0\n")
                        .collect(Collectors.joining(
                                "",
                                "solver,run,budget,x\n",
                                "A,0,1000," + xs.stream().mapToInt(x -> x).min().orElseThrow() + " 0"))));
    }

    // The newsvendor's profit is 0 at x = 0, greatest near 0.19, and negative from 0.4 on.
    @ParameterizedTest
    @ValueSource(strings = {"value,x/0,0/0.45,0.2/-2.4,1", "loss,x/0,0/-0.45,0.2/2.4,1"})
    void aProfitIsMaximizedAndALossMinimized(String table) throws IOException {
        importing(table, "--problem CNTNEWS-1 --budget 100 --label A").succeeded();

        assertThat(Logs.histories(folder)).containsExactly("A 1:0, 2:0.2, 100:0.2");
    }

    @Test
    void aNegatedObjectiveIsNotTakenForTheProblemsOwn() {
        importing("value,x/0,0/-0.45,0.2/2.4,1/6.4,2/10.4,3", "--problem CNTNEWS-1 --label A")
                .refused("better when lower", "--direction minimize");
        assertThat(importing("value,x/0,0/-0.45,0.2", "--problem CNTNEWS-1 --label A")
                        .succeeded()
                        .err())
                .contains("too short or too noisy to confirm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            budget,objective,x/0,8,2 2/10,2,1 1/20,18,3 3 | '' | 0:2 2, 10:1 1, 20:3 3, 100:3 3
            trial,loss,x/1,8,2 2/2,2,1 1/3,18,3 3 | --rows recommendations | 1:2 2, 2:1 1, 3:3 3, 100:3 3
            """)
    void recommendationsAreKeptWhateverTheirObjective(String table, String options, String history) throws IOException {
        assertThat(importing(table, SPHERE + "--label A " + options).succeeded().err())
                .contains("--rows evaluations");

        assertThat(Logs.histories(folder)).containsExactly("A " + history);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trial,loss,x/1,8,2 2/2,2,1 1/1,2,1 1/2,8,2 2",
                "seed,loss,x/7,8,2 2/7,2,1 1/9,2,1 1/9,8,2 2",
                "run,trial,loss,x/a,1,8,2 2/b,1,2,1 1/a,2,2,1 1/b,2,8,2 2"
            })
    void eachRunHasItsOwnBestAndItsOwnBudget(String table) throws IOException {
        importing(table, SPHERE + "--label A").succeeded();

        assertThat(Logs.histories(folder)).containsExactly("A 1:2 2, 2:1 1, 100:1 1", "A 1:1 1, 100:1 1");
    }

    @Test
    void theReplicationsUsedAreThoseOfTheLastEvaluation() throws IOException {
        importing("evaluations,loss,x/1,2,1 1/70,8,2 2", SPHERE + "--label A").succeeded();

        assertThat(Cli.rows(Files.readString(folder.resolve("runs.csv"))).get(0).get("replications_used"))
                .isEqualTo("70");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run | A,mean,100,2 2 | ''
            run | A,,100,2 2 | ''
            study | A,n.a.,100,2 2 | --map run=study
            study | ,,100,2 2 | --map run=study
            """)
    void aSummaryRowIsNoRun(String column, String summary, String options) throws IOException {
        Cli call = importing("solver," + column + ",budget,x/A,1,100,1 1/A,2,100,3 3/" + summary, SPHERE + options);

        assertThat(call.succeeded().err()).contains("summary row", "row 4");
        assertThat(Logs.histories(folder)).containsExactly("A 100:1 1", "A 100:3 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batch,trial,loss,x/a,1,8,2 2/a,2,2,1 1/b,1,2,1 1 | --label A | row 4: 'trial' does not rise
            spent,loss,x/0,8,2 2/30,2,1 1 | --label A | 'spent' rises like a budget
            run,loss,x/0,8,2 2/1,2,1 1 | --label A | one row for each run
            run,evals,loss,x/0,5,8,2 2/0,5,2,1 1/0,5,1,1 0 | --label A | --map sample_size=evals
            trial,loss,x/1,8,2 2/2,2..5,1 1/3,1,1 0 | --label A | row 3, column 2 (loss)
            trial,loss,x1,x2/1,8,2,2/2,2,,1/3,1,1,0 | --label A | row 3: in x1
            seed,trial,loss,x/4,1,8,2 2/4,2,2,1 1/4?,3,1,1 0 | --label A | row 4, column 1 (seed)
            trial,loss,x/1,nan,2 2/2,nan,1 1 | --label A | no finished evaluation
            solver,budget,x/A,5,1 1/B,5,1 1 | --label C | row 3: --label names one solver
            solver,budget,x/A,5,1 1 | --map run=rnu | --map run: unknown column 'rnu'
            solver,budget,x/A,5,1 1 | --map bugdet=x | did you mean 'budget'
            solver,budget,x/A,5,1 1 | --map run=budget --map budget=budget | given twice
            solver,budget,x/A,5,1 1 | --map run | expected ROLE=COLUMN
            solver,budget,x/A,5,1 1 | --rows evaluations | --map objective=COLUMN
            solver,budget,x/A,5,1 1 | --direction maximize | --rows evaluations
            """)
    void whatCouldBeMisreadIsRefused(String table, String options, String cause) {
        importing(table, SPHERE + options).refused(cause);
    }
}
