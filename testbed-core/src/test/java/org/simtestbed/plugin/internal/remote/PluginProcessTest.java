package org.simtestbed.plugin.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.random.StreamIndex;

class PluginProcessTest {
    @TempDir
    Path folder;

    @AfterEach
    void restorePatience() {
        System.clearProperty("testbed.plugin.timeout");
    }

    @Test
    void anyExecutableServesReplicationsInOneBatchAndEndsOnClose() throws Exception {
        try (Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "reports the batch size"))) {
            assertThat(plugin.problems().get(0).id()).isEqualTo("Scripted");
            assertThat(simulate(plugin).mean()).isEqualTo(3);
            assertThat(process()).isPresent();
        }
        assertThat(process()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            prints      | expected a JSON object, but found 'Iteration 1'
            crashes     | it ended with exit status 7
            wrong type  | type: expected 'rows', but found 'done'
            wrong width | rows: expected a list of 1 number
            too many    | rows: expected from 1 to 3, but found 4
            floods      | a line of more than 16,777,216 bytes
            hangs       | did not answer within 4 s
            """)
    void aMisbehavingChildFailsWithItsErrorOutputAndIsGone(String behaviour, String cause) throws Exception {
        if (behaviour.equals("hangs")) {
            System.setProperty("testbed.plugin.timeout", "4");
        }
        Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, behaviour));
        assertThatThrownBy(() -> simulate(plugin)).hasMessageContainingAll("Scripted.plugin: ", cause, "my last words");
        assertThat(process()).isEmpty();
    }

    @Test
    void aChildThatEndsOnceIsAskedAgainAndItsHalfAnswerIsDropped() throws Exception {
        try (Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "crashes once"))) {
            assertThat(simulate(plugin).mean()).isEqualTo(3);
            assertThat(folder.resolve("crashed")).exists();
        }
    }

    @Test
    void aChildThatIsKilledWhileIdleIsReplaced() throws Exception {
        try (Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "behaves"))) {
            process().ifPresent(ProcessHandle::destroyForcibly);
            assertThat(simulate(plugin).mean()).isEqualTo(3);
        }
    }

    @Test
    void anInterruptEndsTheChildAndStaysSet() throws Exception {
        Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "hangs"));
        FutureTask<Boolean> waiting = new FutureTask<>(() -> {
            assertThatThrownBy(() -> simulate(plugin)).hasMessageContaining("interrupted");
            return Thread.currentThread().isInterrupted();
        });
        Thread thread = new Thread(waiting);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(5);
        }
        thread.interrupt();
        assertThat(waiting.get(30, TimeUnit.SECONDS)).isTrue();
        assertThat(process()).isEmpty();
    }

    @Test
    void cancellingEndsTheWaitAndTheChild() throws Exception {
        Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "hangs"));
        Workers workers = Workers.onNewThreads();
        FutureTask<Evaluation> waiting = new FutureTask<>(() -> workers.call(() -> simulate(plugin)));
        Thread thread = new Thread(waiting);
        thread.start();
        while (thread.isAlive() && thread.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(5);
        }
        workers.cancel();
        assertThatThrownBy(() -> waiting.get(30, TimeUnit.SECONDS)).hasCauseInstanceOf(CancellationException.class);
        assertThat(process()).isEmpty();
    }

    @Test
    void anotherVersionOfTheProtocolIsRefused() throws Exception {
        Path file = ScriptedPlugin.write(folder, "future");
        assertThatThrownBy(() -> Plugin.load(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("speaks version 2");
        assertThat(process()).isEmpty();
    }

    @Test
    void editedCodeIsNotRunUnderItsOldRevision() throws Exception {
        Plugin plugin = Plugin.load(ScriptedPlugin.write(folder, "behaves"));
        plugin.close();
        ScriptedPlugin.write(folder, "behaves otherwise");
        assertThatThrownBy(() -> simulate(plugin)).hasMessageContaining("was edited after it was loaded");
    }

    private static Evaluation simulate(Plugin plugin) {
        return Evaluation.simulate(plugin.problems().get(0), new double[] {1}, new StreamIndex(0, 0, 0), 3);
    }

    private Optional<ProcessHandle> process() throws IOException {
        return ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid"))));
    }
}
