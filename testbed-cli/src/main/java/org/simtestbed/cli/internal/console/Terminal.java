package org.simtestbed.cli.internal.console;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.internal.text.Text;
import org.simtestbed.study.Result;
import org.simtestbed.study.Study;

/** Results go to {@code out}, and messages to {@code err}, on which a line can be redrawn if it is interactive. */
public record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;

    private static final int MOST_LISTED = 8;

    public static Terminal system() {
        // What a Java plug-in prints must not end up inside a result.
        System.setOut(System.err);
        return new Terminal(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("testbed.terminal"));
    }

    /** Returns a study whose messages and progress show here. */
    public Study study(int threads) {
        return new Study(Workers.NEW_THREADS, threads, new ProgressMeter(this, System::nanoTime));
    }

    public Study study() {
        return study(Workers.cores());
    }

    /** Prints a result and what failed, and returns the exit status. */
    public int show(Result result, boolean json) {
        out.print(json ? result.json() : result.text());
        return showFailures(result);
    }

    /** Prints only what failed, and returns the exit status. */
    public int showFailures(Result result) {
        List<String> failures = result.failures();
        failures.stream().limit(MOST_LISTED).forEach(failure -> tell("failed: " + failure));
        if (failures.size() > MOST_LISTED) {
            tell("... and " + (failures.size() - MOST_LISTED) + " more; the results folder has them all");
        }
        return result.succeeded() ? DONE : FAILED;
    }

    /** Writes a message beside the result. */
    public synchronized void tell(String message) {
        out.flush();
        err.print((interactive ? "\r\033[K" : "") + Text.printable(message) + "\n");
        err.flush();
    }

    private static PrintWriter writer(FileDescriptor descriptor) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8)));
    }
}
