package org.simtestbed.internal.process;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Futures;

/**
 * A process that answers requests through its standard input and output. Pipes cannot be interrupted or timed, so a
 * thread of its own reads and writes them while the caller waits.
 *
 * <p>Its program must end when its standard input does, which is the only sign of a parent that was killed.
 */
public class ChildProcess {
    /** The timeout of a caller that has limits of its own. */
    public static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    private static final Duration EXIT_WAIT = Duration.ofSeconds(2);

    protected final Process process;
    private final Duration grace;
    private final ExecutorService pipes = Executors.newSingleThreadExecutor(work -> Daemons.thread("pipes", work));
    private volatile boolean busy;
    private volatile boolean ended;

    /** Starts a process, which gets a time of grace to end by itself once its input is closed. */
    public ChildProcess(ProcessBuilder builder, Duration grace) throws IOException {
        this.grace = grace;
        process = builder.start();
    }

    /** Returns the process's standard output, for the reader of an {@link #exchange}. */
    public final InputStream output() {
        return process.getInputStream();
    }

    /** Is called by the pool before each conversation. */
    protected void prepare() {}

    /**
     * Sends a request and returns what a reader makes of the output, which is nothing if that ends first.
     *
     * @throws CancellationException if this thread's work is cancelled or interrupted; the process is then killed
     */
    public final <T> Optional<T> exchange(byte[] request, Callable<Optional<T>> reader, Duration timeout)
            throws IOException, TimeoutException {
        FutureTask<Optional<T>> reply = new FutureTask<>(() -> transfer(request, reader));
        busy = true;
        try {
            pipes.execute(reply);
            Optional<T> result = Futures.await(reply, timeout);
            busy = false;
            return result;
        } catch (RejectedExecutionException alreadyEnded) {
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (CancellationException e) {
            kill();
            throw e;
        }
    }

    /** Waits a moment for a process whose output has ended, and returns its exit status if it has ended too. */
    public final OptionalInt exitStatus() {
        return awaitExit(EXIT_WAIT) ? OptionalInt.of(process.exitValue()) : OptionalInt.empty();
    }

    /** Says whether this side has ended the process. */
    public final boolean wasEnded() {
        return ended;
    }

    /** Ends the process and all that it started, and waits until it is gone. One that owes a reply gets no grace. */
    public final void end() {
        end(busy ? Duration.ZERO : grace);
    }

    final void kill() {
        end(Duration.ZERO);
    }

    private void end(Duration wait) {
        ended = true;
        List<ProcessHandle> descendants = process.descendants().toList();
        if (!wait.isZero()) {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                // Its end of the pipe is closed, so it has ended or is about to.
            }
            awaitExit(wait);
        }
        // Through the handle, since Process would close the pipe that still holds the last error output.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        pipes.shutdown();
        awaitExit(EXIT_WAIT);
    }

    private <T> Optional<T> transfer(byte[] request, Callable<Optional<T>> reader) throws Exception {
        try {
            process.getOutputStream().write(request);
            process.getOutputStream().flush();
        } catch (IOException e) {
            // A process that has gone may have said why.
        }
        return reader.call();
    }

    private boolean awaitExit(Duration wait) {
        boolean interrupted = Thread.interrupted();
        try {
            return process.waitFor(wait.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            interrupted = true;
            return false;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
