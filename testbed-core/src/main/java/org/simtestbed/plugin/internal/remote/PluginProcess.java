package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.process.ChildProcess;
import org.simtestbed.internal.process.ProcessPool;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.runtime.Watch;

/** One running process of a plug-in, which speaks the protocol. Any failure ends the process. */
final class PluginProcess extends ChildProcess {
    private static final int PROTOCOL = 1;
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(5);

    private final LaunchCommand launch;
    private final LineReader lines;
    private final ErrorOutput errors;
    private @Nullable Message hello;

    private PluginProcess(LaunchCommand launch, ProcessBuilder builder) throws IOException {
        super(builder, Duration.ZERO);
        this.launch = launch;
        lines = new LineReader(output(), LineReader.LONGEST_LINE);
        errors = new ErrorOutput(process.getErrorStream());
    }

    static ProcessPool<PluginProcess> pool(LaunchCommand launch) {
        return new ProcessPool<>(() -> start(launch), LONGEST_IDLE);
    }

    private static PluginProcess start(LaunchCommand launch) {
        launch.code().edited().ifPresent(name -> {
            throw new PluginFailure(launch.name() + ": " + name + " was edited after it was loaded; run again");
        });
        ProcessBuilder builder = new ProcessBuilder(launch.command())
                .directory(launch.code().folder().toFile());
        // Python would otherwise order its sets differently in each process.
        builder.environment().put("PYTHONHASHSEED", "0");
        try {
            return new PluginProcess(launch, builder);
        } catch (IOException e) {
            throw new PluginFailure(
                    launch.name() + ": cannot start '" + launch.command().get(0) + "'; " + launch.advice());
        }
    }

    /** Greets a new process, or forgets the error output of earlier work. */
    @Override
    protected void prepare() {
        if (hello != null) {
            errors.clear();
            return;
        }
        hello = send(launch.preamble()).require("hello");
        if (hello.number("protocol") != PROTOCOL) {
            throw hello.complain("it speaks version " + Numbers.exact(hello.number("protocol"))
                    + ", and this program version " + PROTOCOL);
        }
    }

    /** Returns the message with which the process started. */
    Message hello() {
        return Objects.requireNonNull(hello);
    }

    /** Sends a message and returns the next one from the process. */
    Message ask(ObjectNode request) {
        return send((request + "\n").getBytes(StandardCharsets.UTF_8));
    }

    Message receive() {
        return send(new byte[0]);
    }

    private Message send(byte[] request) {
        Message reply = Message.parse(await(request), cause -> fail("it broke the protocol: " + cause));
        return switch (reply.type()) {
            case "error" -> throw fail(reply.text("message"));
            case "refusal" -> throw new InputException(reply.text("message"));
            default -> reply;
        };
    }

    private byte[] await(byte[] request) {
        // In a run, the stall limit does the timeout's job.
        Duration timeout = launch.timeout().orElse(Watch.isKept() ? FOREVER : LaunchCommand.DEFAULT_TIMEOUT);
        try {
            return exchange(request, lines::next, timeout).orElseThrow(this::lost);
        } catch (TimeoutException e) {
            throw fail("it did not answer within " + Numbers.exact((double) timeout.toMillis() / 1000)
                    + " s; if it needs longer, set TESTBED_PLUGIN_TIMEOUT");
        } catch (LineReader.TooLong e) {
            throw fail(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw lost();
        }
    }

    private InputException lost() {
        boolean unasked = !wasEnded();
        OptionalInt status = exitStatus();
        InputException failure = fail(
                status.isPresent()
                        ? "it ended with exit status " + status.getAsInt()
                        : "it closed its standard output");
        return unasked ? new ProcessEnded(String.valueOf(failure.getMessage())) : failure;
    }

    private InputException fail(String cause) {
        end();
        String output = errors.last();
        return new PluginFailure(
                launch.name() + ": " + cause + (output.isEmpty() ? "" : "\nIts error output:\n" + output));
    }
}
