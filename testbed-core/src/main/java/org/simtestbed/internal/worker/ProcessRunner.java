package org.simtestbed.internal.worker;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.process.ChildProcess;
import org.simtestbed.internal.process.ProcessPool;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.internal.worker.WorkerProtocol.Reply;
import org.simtestbed.internal.worker.WorkerProtocol.Request;
import org.simtestbed.internal.worker.WorkerProtocol.State;
import org.simtestbed.plugin.Plugin;

/**
 * Gives the runs of Java plug-ins to worker processes, one for each thread that asks. Only a process can be ended in
 * the middle of a loop, and only its own run is lost if it exits or fills its heap. Other runs stay in this JVM.
 */
public final class ProcessRunner implements Runner {
    private final Runner local = new ThreadRunner();
    private final Map<Pairing, String> descriptions = new ConcurrentHashMap<>();
    private final ProcessPool<ChildProcess> workers;

    /** Takes the plug-ins from which the pairings' problems and solvers come. */
    public ProcessRunner(List<Plugin> plugins) {
        List<Path> paths = Lists.map(plugins, Plugin::path);
        // A JVM takes too long to start for an idle one to be ended.
        workers = new ProcessPool<>(() -> WorkerLauncher.start(paths), ChildProcess.FOREVER);
    }

    @Override
    public Run run(RunRequest request) {
        Pairing pairing = request.pairing();
        if (!needsProcess(pairing)) {
            return local.run(request);
        }
        int number = request.macroreplication();
        Request sent = new Request(description(pairing), OptionalInt.of(number), Optional.empty(), Optional.empty());
        return ask(sent, RunFormat.of(pairing)::readRun, cause -> Run.failed(number, cause));
    }

    @Override
    public Baseline baseline(Pairing pairing, Normalization.Request request) {
        if (!pairing.isPortable() || !isJavaPlugin(pairing.problem().problem())) {
            return local.baseline(pairing, request);
        }
        Request sent = new Request(description(pairing), OptionalInt.empty(), Optional.of(request), Optional.empty());
        return ask(sent, RunFormat.of(pairing)::readBaseline, Baseline::failed);
    }

    @Override
    public Excerpt.Finding compare(Pairing pairing, Excerpt excerpt) {
        boolean solves = !excerpt.starts().isEmpty();
        if (!needsProcess(pairing) || !(solves || isJavaPlugin(pairing.problem().problem()))) {
            return local.compare(pairing, excerpt);
        }
        Request sent = new Request(description(pairing), OptionalInt.empty(), Optional.empty(), Optional.of(excerpt));
        return ask(sent, in -> Json.MAPPER.readValue(in, Excerpt.Finding.class), Excerpt.Finding::failed);
    }

    @Override
    public void offerCore() {
        local.offerCore();
    }

    @Override
    public void close() {
        local.close();
        workers.close();
    }

    private <T> T ask(Request request, RunFormat.Decoder<T> decoder, Function<String, T> failure) {
        try {
            Reply reply = workers.useOrRepeat(worker -> exchange(worker, request));
            return reply.state() == State.REFUSED
                    ? failure.apply(new String(reply.bytes(), StandardCharsets.UTF_8))
                    : decoder.read(new ByteArrayInputStream(reply.bytes()));
        } catch (ProcessEnded e) {
            return failure.apply(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            return failure.apply("its Java process gave a damaged result: " + e.getMessage());
        }
    }

    private static Reply exchange(ChildProcess worker, Request request) {
        Optional<Reply> reply;
        try {
            // The worker keeps the time limits itself.
            reply = worker.exchange(
                    request.bytes(), () -> WorkerProtocol.receive(worker.output()), ChildProcess.FOREVER);
        } catch (IOException | TimeoutException e) {
            reply = Optional.empty();
        }
        if (reply.isEmpty() && worker.wasEnded()) {
            throw new CancellationException("the workers were closed");
        }
        if (reply.isEmpty() || reply.get().state() == State.RETIRING) {
            worker.end();
        }
        return reply.orElseThrow(() -> new ProcessEnded("it ended its Java process, with exit status "
                + worker.exitStatus().orElse(-1)));
    }

    private String description(Pairing pairing) {
        return descriptions.computeIfAbsent(pairing, PairingText::of);
    }

    private static boolean needsProcess(Pairing pairing) {
        return pairing.isPortable()
                && (isJavaPlugin(pairing.problem().problem())
                        || pairing.solvers().stream().anyMatch(ProcessRunner::isJavaPlugin));
    }

    /** Says whether a problem or solver comes from a Java plug-in, so that its runs go to a worker. */
    public static boolean isJavaPlugin(Object thing) {
        return thing.getClass().getClassLoader() instanceof CodeRevision;
    }
}
