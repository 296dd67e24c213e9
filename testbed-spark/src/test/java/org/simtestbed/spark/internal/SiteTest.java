package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.worker.PairingText;

class SiteTest {
    private static final long NO_LIMIT = Long.MAX_VALUE;

    @TempDir
    Path folder;

    @Test
    void aTaskStopsAtItsLimitsButNeverBeforeItsFirstRun() {
        String pairingText = PairingText.of(Pairings.of(Catalog.load(), "RNDSRCH", TimeLimits.DEFAULT));
        List<Batch.Order> orders = IntStream.range(0, 3)
                .mapToObj(m -> new Batch.Order(pairingText, m))
                .toList();
        Batch free = new Batch(1, orders, NO_LIMIT, NO_LIMIT);
        try (ExecutorState site = new ExecutorState(List.of(), folder)) {
            assertThat(site.compute(free, () -> false).runs()).hasSize(3);
            assertThat(site.compute(free, () -> true).runs()).hasSize(1);
            assertThat(site.compute(new Batch(2, orders, 0, NO_LIMIT), () -> false)
                            .runs())
                    .hasSize(1);
            assertThat(site.compute(new Batch(3, orders, NO_LIMIT, 0), () -> false)
                            .runs())
                    .hasSize(1);
        }
    }

    @Test
    void aPlugInThatDoesNotLoadIsNamedAsTheUserGaveIt() {
        assertThatThrownBy(
                        () -> new ExecutorState(List.of(new PackedPlugin(new byte[0], "my/Solver.py", "/my")), folder))
                .hasMessageStartingWith("the plug-in my/Solver.py: ");
    }
}
