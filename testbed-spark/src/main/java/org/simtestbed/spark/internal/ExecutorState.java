package org.simtestbed.spark.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.internal.worker.PairingText;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.plugin.Plugin;

/** What an executor keeps between its tasks: the experiment's plug-ins, and the processes that run them. */
final class ExecutorState implements AutoCloseable {
    private final List<PackedPlugin> packed;
    private final List<Plugin> plugins = new ArrayList<>();
    private final Map<String, Pairing> pairings = new ConcurrentHashMap<>();
    private final Catalog catalog;
    private final Runner runner;

    /** Unpacks the plug-ins somewhere below a folder, and refuses one that cannot be loaded here. */
    ExecutorState(List<PackedPlugin> packed, Path scratch) {
        this.packed = packed;
        Catalog all = Catalog.load();
        for (PackedPlugin item : packed) {
            try {
                Path folder = Files.createTempDirectory(scratch, "plugin").toRealPath();
                plugins.add(Plugin.unpack(item.packed(), folder));
            } catch (IOException e) {
                throw FileAccess.cannot("write to", scratch, e);
            } catch (InputException e) {
                throw e.at("the plug-in " + item.path());
            }
            all = all.with(plugins.get(plugins.size() - 1));
        }
        catalog = all;
        runner = new ProcessRunner(plugins);
    }

    /** Computes a batch's first run, and the others for as long as its limits allow and it is wanted. */
    BatchResult compute(Batch batch, BooleanSupplier cancelled) {
        List<BatchResult.Packed> runs = new ArrayList<>();
        long nanos = 0;
        long bytes = 0;
        for (Batch.Order order : batch.orders()) {
            Pairing pairing = pairings.computeIfAbsent(order.pairingText(), text -> PairingText.parse(text, catalog));
            long start = System.nanoTime();
            Run run = withDriverPaths(runner.run(new RunRequest(pairing, order.macroreplication())));
            BatchResult.Packed result =
                    new BatchResult.Packed(RunFiles.pack(RunFormat.of(pairing), run), System.nanoTime() - start);
            runs.add(result);
            nanos += result.nanos();
            bytes += result.bytes().length;
            if (nanos >= batch.mostNanos() || bytes >= batch.mostBytes() || cancelled.getAsBoolean()) {
                break;
            }
        }
        return new BatchResult(batch.id(), runs, null);
    }

    @Override
    public void close() {
        runner.close();
        plugins.forEach(Plugin::close);
    }

    // A failure's cause goes into the CSV files, which must not depend on the engine.
    private Run withDriverPaths(Run run) {
        if (!run.hasFailed()) {
            return run;
        }
        String cause = run.ending();
        for (int k = 0; k < plugins.size(); k++) {
            cause = packed.get(k).withDriverPaths(cause, plugins.get(k));
        }
        return Run.failed(run.macroreplication(), cause);
    }
}
