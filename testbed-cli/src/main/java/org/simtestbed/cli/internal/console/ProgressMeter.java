package org.simtestbed.cli.internal.console;

import java.util.function.LongSupplier;
import org.simtestbed.Numbers;
import org.simtestbed.internal.text.Text;
import org.simtestbed.study.Listener;

/** Shows messages, and progress with the time left: as a bar on a terminal, and as occasional plain lines elsewhere. */
public final class ProgressMeter implements Listener {
    private static final int BAR = 30;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final long LINE_NANOS = 5_000_000_000L;

    private final Terminal terminal;
    private final LongSupplier clock;
    private long start;
    private long surveyEnd;
    private long lastShown;

    public ProgressMeter(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
    }

    @Override
    public void progress(int done, int total, int reused) {
        long now = clock.getAsLong();
        int computed = done - reused;
        if (done == 0) {
            start = now;
        }
        if (computed == 0) {
            surveyEnd = now;
        }
        if (done == total) {
            terminal.tell(Numbers.count(total, "run") + " done in " + Text.duration((double) (now - start))
                    + (reused > 0 ? " (" + computed + " computed, " + reused + " already stored)" : ""));
        } else if (done == 0 || now - lastShown >= (terminal.interactive() ? REDRAW_NANOS : LINE_NANOS)) {
            lastShown = now;
            // Stored runs cost next to nothing, so they say nothing of the time left.
            String state = done + " of " + Numbers.count(total, "run");
            if (computed != 0) {
                state += ", about " + Text.duration((double) (now - surveyEnd) / computed * (total - done)) + " left";
            }
            if (terminal.interactive()) {
                int filled = (int) ((long) BAR * done / total);
                terminal.err().print("\r[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state + "\033[K");
                terminal.err().flush();
            } else {
                terminal.tell(state);
            }
        }
    }

    @Override
    public void status(String text) {
        terminal.tell(text);
    }

    @Override
    public void note(String text) {
        terminal.tell("note: " + text);
    }

    @Override
    public void warning(String text) {
        terminal.tell("warning: " + text);
    }
}
