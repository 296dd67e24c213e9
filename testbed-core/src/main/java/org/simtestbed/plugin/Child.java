package org.simtestbed.plugin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.runtime.Watch;

/**
 * One running process of a plug-in. Pipes cannot be interrupted or timed, so a thread of its own reads and writes them
 * while the caller waits. Any failure ends the process.
 */
final class Child {
    private static final long EXIT_MILLIS = 2000;
    static final Duration DEFAULT_PATIENCE = Duration.ofMinutes(2);

    /** In a run, the stall limit does this job. */
    private static final Duration FOREVER = Duration.ofNanos(Long.MAX_VALUE);

    private final Program program;
    private final Process process;
    private final LineReader lines;
    private final ErrorOutput errors;
    private final ExecutorService pipes = Executors.newSingleThreadExecutor(work -> Daemons.thread("plug-in", work));
    private volatile boolean ended;

    Child(Program program) {
        this.program = program;
        ProcessBuilder builder = new ProcessBuilder(program.command())
                .directory(program.code().folder().toFile());
        // Python would otherwise order its sets differently in each process.
        builder.environment().put("PYTHONHASHSEED", "0");
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new PluginFailure(
                    program.name() + ": cannot start '" + program.command().get(0) + "'; " + program.advice());
        }
        lines = new LineReader(process.getInputStream(), LineReader.LONGEST_LINE);
        errors = new ErrorOutput(process.getErrorStream());
    }

    /** Returns the message with which the process starts. */
    Message greeting() {
        return exchange(program.preamble()).require("hello");
    }

    /** Sends a message and returns the next one from the process. */
    Message ask(ObjectNode request) {
        return exchange((request + "\n").getBytes(StandardCharsets.UTF_8));
    }

    Message receive() {
        return exchange(new byte[0]);
    }

    /** Forgets the error output of earlier work. */
    void startAfresh() {
        errors.clear();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Ends the process and all that it started, and waits until it is gone. */
    void end() {
        ended = true;
        List<ProcessHandle> descendants = process.descendants().toList();
        // Through the handle, since Process would close the pipe that still holds the last error output.
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        pipes.shutdownNow();
        awaitExit();
    }

    private Message exchange(byte[] request) {
        Message reply = Message.parse(await(request), cause -> fail("it broke the protocol: " + cause));
        return switch (reply.type()) {
            case "error" -> throw fail(reply.text("message"));
            case "refusal" -> throw new InputException(reply.text("message"));
            default -> reply;
        };
    }

    private byte[] await(byte[] request) {
        Duration patience = program.patience().orElse(Watch.isKept() ? FOREVER : DEFAULT_PATIENCE);
        try {
            return pipes.submit(() -> transfer(request))
                    .get(patience.toNanos(), TimeUnit.NANOSECONDS)
                    .orElseThrow(this::vanished);
        } catch (InterruptedException e) {
            InputException failure = fail("it was interrupted");
            Thread.currentThread().interrupt();
            throw failure;
        } catch (TimeoutException e) {
            throw fail("it did not answer within "
                    + Numbers.exact((double) patience.toMillis() / 1000)
                    + " s; if it needs longer, set TESTBED_PLUGIN_TIMEOUT");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof LineReader.TooLong excess
                    ? fail(String.valueOf(excess.getMessage()))
                    : vanished();
        } catch (RejectedExecutionException e) {
            throw vanished();
        }
    }

    private Optional<byte[]> transfer(byte[] request) throws IOException {
        try {
            process.getOutputStream().write(request);
            process.getOutputStream().flush();
        } catch (IOException e) {
            // A process that has gone may have said why.
            return lines.next();
        }
        return lines.next();
    }

    private InputException vanished() {
        Children.yieldToShutdown();
        boolean unasked = !ended;
        InputException failure = fail(
                awaitExit() ? "it ended with exit status " + process.exitValue() : "it closed its standard output");
        return unasked ? new ProcessEnded(String.valueOf(failure.getMessage())) : failure;
    }

    private InputException fail(String cause) {
        end();
        String output = errors.last();
        return new PluginFailure(
                program.name() + ": " + cause + (output.isEmpty() ? "" : "\nIts error output:\n" + output));
    }

    private boolean awaitExit() {
        boolean interrupted = Thread.interrupted();
        try {
            return process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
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
