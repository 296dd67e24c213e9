package org.simtestbed.internal.worker;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.math.Point;
import org.simtestbed.plugin.Plugin;

/**
 * Gives the runs of Java plug-ins to worker processes, one for each thread that asks. Only a process can be ended in
 * the middle of a loop, and only its own run is lost if it exits or fills its heap. Other runs stay in this JVM.
 */
public final class ProcessRunner implements Runner {
    private final List<Path> plugins;
    private final Runner local = new ThreadRunner();
    private final Map<Pairing, String> recipes = new ConcurrentHashMap<>();
    private final Deque<WorkerProcess> idle = new ConcurrentLinkedDeque<>();

    /** Takes the plug-ins from which the pairings' problems and solvers come. */
    public ProcessRunner(List<Plugin> plugins) {
        this.plugins = plugins.stream().map(Plugin::path).toList();
    }

    @Override
    public Run run(RunRequest unit) {
        Pairing pairing = unit.pairing();
        if (!needsProcess(pairing)) {
            return local.run(unit);
        }
        return ask(
                new Wire.Request(
                        recipe(pairing), OptionalInt.of(unit.macroreplication()), Optional.empty(), Optional.empty()),
                RunFormat.of(pairing)::readRun,
                cause -> Run.failed(unit.macroreplication(), cause));
    }

    @Override
    public Baseline baseline(Pairing pairing, Optional<Point> best) {
        if (!pairing.isPortable() || !isJavaPlugin(pairing.problem().problem())) {
            return local.baseline(pairing, best);
        }
        return ask(
                new Wire.Request(recipe(pairing), OptionalInt.empty(), best, Optional.empty()),
                RunFormat.of(pairing)::readBaseline,
                Baseline::failed);
    }

    @Override
    public Excerpt.Finding compare(Pairing pairing, Excerpt excerpt) {
        boolean solves = !excerpt.starts().isEmpty();
        if (!needsProcess(pairing) || !(solves || isJavaPlugin(pairing.problem().problem()))) {
            return local.compare(pairing, excerpt);
        }
        return ask(
                new Wire.Request(recipe(pairing), OptionalInt.empty(), Optional.empty(), Optional.of(excerpt)),
                in -> Json.MAPPER.readValue(in, Excerpt.Finding.class),
                Excerpt.Finding::failed);
    }

    @Override
    public void offerCore() {
        local.offerCore();
    }

    @Override
    public void close() {
        local.close();
        for (WorkerProcess worker = idle.poll(); worker != null; worker = idle.poll()) {
            worker.end();
        }
    }

    // A worker can also be killed from outside, so the run is blamed only when a new one ends as well.
    private <T> T ask(Wire.Request request, RunFormat.Decoder<T> decoder, Function<String, T> failure) {
        WorkerProcess worker = Objects.requireNonNullElseGet(idle.poll(), () -> new WorkerProcess(plugins));
        Optional<Wire.Reply> reply = worker.ask(request);
        if (reply.isEmpty()) {
            worker.end();
            worker = new WorkerProcess(plugins);
            reply = worker.ask(request);
        }
        if (reply.isEmpty()) {
            return failure.apply("it ended its Java process, with exit status " + worker.end());
        }
        if (reply.get().state() == Wire.State.SPENT) {
            worker.end();
        } else {
            idle.push(worker);
        }
        if (reply.get().state() == Wire.State.REFUSED) {
            return failure.apply(new String(reply.get().bytes(), StandardCharsets.UTF_8));
        }
        try {
            return decoder.read(new ByteArrayInputStream(reply.get().bytes()));
        } catch (IOException e) {
            return failure.apply("its Java process gave a damaged result: " + e.getMessage());
        }
    }

    private String recipe(Pairing pairing) {
        return recipes.computeIfAbsent(pairing, Recipe::of);
    }

    private static boolean needsProcess(Pairing pairing) {
        return pairing.isPortable()
                && (isJavaPlugin(pairing.problem().problem())
                        || isJavaPlugin(pairing.solver().solver()));
    }

    /** Says whether a problem or solver comes from a Java plug-in, so that its runs go to a worker. */
    public static boolean isJavaPlugin(Object thing) {
        return thing.getClass().getClassLoader() instanceof CodeRevision;
    }
}
