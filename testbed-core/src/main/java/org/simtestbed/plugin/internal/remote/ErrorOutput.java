package org.simtestbed.plugin.internal.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import org.simtestbed.internal.runtime.Daemons;

/** Drains a process's standard error, so that it never blocks there, and keeps the end for a failure's message. */
final class ErrorOutput {
    private static final int KEPT_CHARACTERS = 3000;
    private static final long LAST_WORDS_MILLIS = 500;

    private final StringBuilder tail = new StringBuilder();
    private final Thread drain;

    ErrorOutput(InputStream in) {
        drain = Daemons.thread("plug-in", () -> drain(in));
        drain.start();
    }

    synchronized void clear() {
        tail.setLength(0);
    }

    /** Returns the end of what a process wrote that has been ended. */
    String last() {
        try {
            drain.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            return tail.toString().strip();
        }
    }

    private void drain(InputStream in) {
        char[] buffer = new char[KEPT_CHARACTERS];
        try (Reader reader = new InputStreamReader(in, StandardCharsets.UTF_8)) {
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                keep(new String(buffer, 0, count));
            }
        } catch (IOException e) {
            keep("\n(the rest could not be read)");
        }
    }

    private synchronized void keep(String text) {
        if (Boolean.getBoolean("testbed.debug")) {
            System.err.print(text);
        }
        tail.append(text).delete(0, Math.max(0, tail.length() - KEPT_CHARACTERS));
    }
}
