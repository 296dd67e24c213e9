package org.simtestbed.internal.worker;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.internal.engine.Guard;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.process.ProcessPool;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.store.RunFormat;
import org.simtestbed.internal.worker.WorkerProtocol.Reply;
import org.simtestbed.internal.worker.WorkerProtocol.Request;
import org.simtestbed.internal.worker.WorkerProtocol.State;

/** The program of a worker process. It serves one request at a time, and ends as soon as its parent is gone. */
public final class WorkerMain {
    private static final long EXIT_MILLIS = 3000;

    private final List<Path> plugins;
    private final Runner runner = new ThreadRunner();
    private final Map<String, Pairing> pairings = new HashMap<>();
    private @Nullable Catalog catalog;

    private WorkerMain(List<Path> plugins) {
        this.plugins = plugins;
    }

    /** Takes the paths of the plug-ins. */
    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        OutputStream replies = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        System.setIn(InputStream.nullInputStream());
        System.setOut(System.err);
        WorkerMain worker =
                new WorkerMain(Arrays.stream(arguments).map(Path::of).toList());
        // This thread keeps reading during a run, which is how it notices the end of the parent.
        ExecutorService server = Executors.newSingleThreadExecutor(work -> Daemons.thread("worker", work));
        try {
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                Request request = Request.parse(line);
                server.execute(() -> worker.serve(request, replies));
            }
        } finally {
            exit(0);
        }
    }

    private void serve(Request request, OutputStream replies) {
        boolean answered = false;
        try {
            WorkerProtocol.send(answer(request), replies);
            answered = true;
        } catch (IOException | OutOfMemoryError e) {
            System.err.println("a worker could not reply: " + e);
        } finally {
            if (!answered) {
                exit(1);
            }
        }
    }

    private Reply answer(Request request) throws IOException {
        Pairing pairing;
        try {
            pairing = pairings.computeIfAbsent(request.description(), text -> PairingText.parse(text, catalog()));
        } catch (RuntimeException e) {
            return new Reply(State.REFUSED, Failures.describe(e).getBytes(StandardCharsets.UTF_8));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (request.macroreplication().isPresent()) {
            int number = request.macroreplication().getAsInt();
            RunFormat.of(pairing).write(runner.run(new RunRequest(pairing, number)), bytes);
        } else if (request.excerpt().isPresent()) {
            Json.MAPPER.writeValue(
                    bytes, runner.compare(pairing, request.excerpt().get()));
        } else {
            RunFormat.of(pairing)
                    .write(runner.baseline(pairing, request.baseline().orElseThrow()), bytes);
        }
        return new Reply(Guard.isStrained() ? State.RETIRING : State.READY, bytes.toByteArray());
    }

    private Catalog catalog() {
        if (catalog == null) {
            catalog = Catalog.load(plugins);
        }
        return catalog;
    }

    // A plug-in's own shutdown hook must not keep this one alive.
    private static void exit(int status) {
        Runnable halt = () -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS));
            Runtime.getRuntime().halt(status);
        };
        Daemons.thread("exit", halt).start();
        ProcessPool.endAll();
        System.exit(status);
    }
}
