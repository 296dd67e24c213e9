package org.simtestbed.cli;

import java.util.function.LongSupplier;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Progress;

/** Shows progress with the time left: as a bar on a terminal, and as occasional plain lines elsewhere. */
final class ProgressMeter implements Progress {
    private static final int BAR = 30;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final long LINE_NANOS = 5_000_000_000L;

    private final Terminal terminal;
    private final LongSupplier clock;
    private long start;
    private long surveyEnd;
    private long lastShown;

    ProgressMeter(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
    }

    @Override
    public void update(int done, int total, int reused) {
        long now = clock.getAsLong();
        int computed = done - reused;
        if (done == 0) {
            start = now;
        }
        if (computed == 0) {
            surveyEnd = now;
        }
        if (done == total) {
            terminal.tell(Numbers.count(total, "run") + " done in " + duration((double) (now - start))
                    + (reused > 0 ? " (" + computed + " computed, " + reused + " already stored)" : ""));
        } else if (done == 0 || now - lastShown >= (terminal.interactive() ? REDRAW_NANOS : LINE_NANOS)) {
            lastShown = now;
            // Stored runs cost next to nothing, so they say nothing of the time left.
            String state = done + " of " + Numbers.count(total, "run")
                    + (computed == 0
                            ? ""
                            : ", about " + duration((double) (now - surveyEnd) / computed * (total - done)) + " left");
            if (terminal.interactive()) {
                int filled = (int) ((long) BAR * done / total);
                terminal.err().print("\r[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + state + "\033[K");
                terminal.err().flush();
            } else {
                terminal.tell(state);
            }
        }
    }

    static String duration(double nanos) {
        long seconds = Math.round(nanos / 1e9);
        if (seconds < 10) {
            return Numbers.fixed(nanos / 1e9, 1) + " s";
        }
        return seconds < 90
                ? seconds + " s"
                : seconds < 3600
                        ? seconds / 60 + " min " + seconds % 60 + " s"
                        : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
    }
}
