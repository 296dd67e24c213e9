package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Listener;

class SparkClusterTest {
    private static final Pairing BUILT_IN = Pairings.of(Catalog.load(), "NELDMD", TimeLimits.DEFAULT);

    private final List<String> messages = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeAll
    static void silence() {
        SparkLog.silenceUnlessWanted();
    }

    @Test
    void runsAndFailuresAreThoseOfThisMachine() throws IOException {
        Catalog catalog = Catalog.load(List.of(
                solver("Jumper", "search.recommend(new double[] {4 + search.random().normal(0, 0.1)});"),
                solver("Thrower", "throw new IllegalStateException(\"no luck\");"),
                solver("Looper", "while (true) {}")));
        List<RunRequest> requests = new ArrayList<>();
        for (String solver : List.of("NELDMD", "Jumper", "Thrower")) {
            Pairing pairing = Pairings.of(catalog, solver, TimeLimits.DEFAULT);
            IntStream.range(0, 10).forEach(m -> requests.add(new RunRequest(pairing, m)));
        }
        List<RunRequest> ending = List.copyOf(requests);
        RunRequest stalled = new RunRequest(Pairings.of(catalog, "Looper", new TimeLimits(Optional.empty(), 0.2)), 0);
        RunRequest late = new RunRequest(Pairings.of(catalog, "Looper", new TimeLimits(Optional.of(0.2), 60)), 1);
        requests.addAll(List.of(stalled, late));
        Map<RunRequest, Run> runs = new ConcurrentHashMap<>();

        engine("local[2]", catalog.plugins())
                .compute(
                        requests.size(),
                        requests.iterator(),
                        (request, run) -> assertThat(runs.put(request, run)).isNull());

        try (Runner here = new ThreadRunner()) {
            for (RunRequest request : ending) {
                RunFormat format = RunFormat.of(request.pairing());
                assertThat(RunFiles.pack(format, runs.get(request)))
                        .isEqualTo(RunFiles.pack(format, here.run(request)));
            }
        }
        assertThat(runs.values()).filteredOn(Run::hasFailed).hasSize(12);
        assertThat(runs.get(stalled).ending()).contains("seems to loop");
        assertThat(runs.get(late).ending()).contains("time_limit");
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @Test
    void aFullDiskStopsTheJob() {
        AtomicInteger drawn = new AtomicInteger();
        var requests = IntStream.range(0, 1_000_000)
                .mapToObj(m -> new RunRequest(BUILT_IN, drawn.getAndIncrement()))
                .iterator();
        assertThatThrownBy(() -> engine("local[2]", List.of()).compute(1_000_000, requests, (request, run) -> {
                    throw new InputException("no space left");
                }))
                .hasMessage("no space left");
        assertThat(drawn).hasValue(2 * Dispatcher.BATCHES_PER_SLOT + 1); // the window, and the next
        assertThat(SparkEnv.get()).isNull();
    }

    @Test
    void withoutRunsSparkIsNotStarted() {
        engine("nonsense", List.of()).compute(0, Collections.emptyIterator(), (request, run) -> {});
        assertThat(messages).isEmpty();
    }

    @Test
    void aMasterThatIsNotThereIsNamed() throws IOException {
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress("127.0.0.1", 0));
            String url = "spark://127.0.0.1:" + deaf.getLocalPort();
            assertRefused(url, "cannot reach Spark's master at " + url);
        }
        assertRefused("spark://127.0.0.1", "must be spark://HOST:PORT");
        assertRefused("nonsense", "Spark did not start at nonsense: Could not parse");
    }

    private void assertRefused(String master, String message) {
        assertThatThrownBy(() -> engine(master, List.of())
                        .compute(1, List.of(new RunRequest(BUILT_IN, 0)).iterator(), (request, run) -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private Engine engine(String master, List<Plugin> plugins) {
        Map<String, String> settings = Map.of(
                "spark.master", master, "spark.driver.host", "127.0.0.1", "spark.driver.bindAddress", "127.0.0.1");
        return new SparkCluster().engine(settings, plugins, 2, new Listener() {
            @Override
            public void status(String text) {
                messages.add(text);
            }
        });
    }

    private Path solver(String name, String body) throws IOException {
        return Files.writeString(folder.resolve(name + ".java"), """
                public class %s implements org.simtestbed.solver.Solver {
                    public void solve(org.simtestbed.solver.Search search) { %s }
                }""".formatted(name, body));
    }
}
