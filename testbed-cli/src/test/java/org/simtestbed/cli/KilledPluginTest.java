package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;

/** Each line of the file "kills" makes a Python process kill itself when it reaches the place of that name. */
@Tag("slow")
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no SIGKILL")
class KilledPluginTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writePlugins() throws IOException {
        Files.writeString(folder.resolve("killer.py"), """
                import os, pathlib
                def reach(place):
                    file = pathlib.Path('kills')
                    kills = file.read_text().split()
                    if place in kills:
                        file.write_text(' '.join(kills[1:]))
                        os.kill(os.getpid(), 9)
                """);
        Files.writeString(folder.resolve("Bowl.py"), """
                from simtestbed import *
                from killer import reach
                reach('loading')
                class Bowl(Problem):
                    def definition(self):
                        return Definition(Domain.box(1, 0, 9), 'minimize', start=[5], optimal_solution=[0])
                    def replicate(self, x, random, outcome):
                        reach({0: 'baseline', 2: 'search', 3: 'post-replication'}.get(x[0]))
                        outcome.objective = x[0] + random[0].normal(0, 1)
                """);
        Files.writeString(folder.resolve("Walk.py"), """
                from simtestbed import *
                from killer import reach
                class Walk(Solver):
                    def solve(self, search):
                        search.recommend([4 + search.random.uniform()])
                        search.evaluate([2], 3)
                        reach('solver')
                        search.recommend([3])
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"loading", "solver", "search", "post-replication", "baseline"})
    void aProcessThatIsKilledOnceChangesNoByte(String place) throws IOException {
        run("", "calm").succeeded();
        Map<String, String> calm = CsvBytes.of(folder.resolve("calm"));
        run(place, "killed").succeeded();
        assertThat(folder.resolve("kills")).isEmptyFile();
        assertThat(CsvBytes.of(folder.resolve("killed"))).isEqualTo(calm);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver", "search", "post-replication"})
    void aProcessThatIsKilledTwiceFailsItsRunAlone(String place) throws IOException {
        Cli result = run(place + " " + place, "killed");
        assertThat(result.status()).isEqualTo(Terminal.FAILED);
        assertThat(result.err()).contains("failed: 1 run of Walk", "it ended with exit status 137");
    }

    private Cli run(String kills, String out) throws IOException {
        Files.writeString(folder.resolve("kills"), kills);
        return Cli.run(
                "run",
                "--plugin=" + folder.resolve("Bowl.py"),
                "--plugin=" + folder.resolve("Walk.py"),
                "--problem=Bowl",
                "--solver=Walk",
                "--macroreplications=2",
                "--postreplications=5",
                "--threads=1",
                "--no-report",
                "--out=" + folder.resolve(out));
    }
}
