package org.simtestbed.random;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Hands out sources that all start at one index, as common random numbers need, and that share the scenarios they draw.
 * It keeps those of the first replications, which most solutions read, in at most 8 MB. Many threads may use it.
 */
public final class Replay {
    private static final long MOST_NUMBERS = 1 << 20;
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    // Every core may hold a replay or two, and together they must leave most of a small heap free.
    private static final long SHARE_OF_HEAP = Runtime.getRuntime().maxMemory() / Double.BYTES / 16 / CORES;
    private static final int OVERHEAD_NUMBERS = 12;

    private final Sources first;
    private volatile @Nullable Recording[] recordings = new Recording[16];
    private int count;
    private volatile long room;

    /** A scenario's numbers, with the states of the sources before and after. Safe to read without a lock. */
    record Recording(Object factors, Class<?> scenario, long[] before, long[] after, double[] numbers) {}

    /** Starts with nothing kept, for so many sources of which the first is at the given index. */
    public Replay(StreamIndex start, int sources) {
        this(start, sources, Math.min(MOST_NUMBERS, SHARE_OF_HEAP));
    }

    Replay(StreamIndex start, int sources, long room) {
        first = Sources.at(start, sources);
        this.room = room;
    }

    /** Returns new sources at the first replication. They give the same numbers as {@link Sources#at}'s. */
    public Sources sources() {
        return first.copyWith(this);
    }

    @Nullable
    Recording find(long replication) {
        @Nullable Recording[] kept = recordings;
        return replication < kept.length ? kept[(int) replication] : null;
    }

    boolean hasRoom() {
        return room > 0;
    }

    synchronized void keep(long replication, Recording recording) {
        if (replication < count) {
            return;
        }
        // A gap means that the simulation does not draw a scenario every time, and recording ends there too.
        long size = recording.numbers().length + 2L * recording.before().length + OVERHEAD_NUMBERS;
        long left = replication == count ? room - size : -1;
        room = left;
        if (left >= 0) {
            if (count == recordings.length) {
                recordings = Arrays.copyOf(recordings, 2 * count);
            }
            recordings[count++] = recording;
        }
    }
}
