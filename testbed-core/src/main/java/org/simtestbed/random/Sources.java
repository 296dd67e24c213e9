package org.simtestbed.random;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The separate generators that one replication reads, numbered from 0. */
public final class Sources {
    private static final int STATE = 6;

    private final RandomStream[] streams;
    private final @Nullable Replay replay;
    private long replication;

    private Sources(RandomStream[] streams, @Nullable Replay replay) {
        this.streams = streams;
        this.replay = replay;
    }

    /** Returns so many sources on consecutive substreams, the first of them at the given index. */
    public static Sources at(StreamIndex first, int count) {
        RandomStream[] streams = new RandomStream[count];
        Arrays.setAll(streams, i -> RandomStream.at(first.stream(), first.substream() + i, first.subsubstream()));
        return new Sources(streams, null);
    }

    /** Returns one source. */
    public RandomStream get(int source) {
        if (source < 0 || source >= streams.length) {
            throw new IllegalArgumentException("the simulation reads source " + source + ", but its problem declares "
                    + streams.length + "; see Definition.withSources");
        }
        return streams[source];
    }

    /**
     * Returns the numbers of a scenario, drawn now or replayed; the sources end up in the same place either way. The
     * array may be longer than what was written. It must not be changed, and holds until this thread draws again.
     *
     * @param factors the object, the same for all solutions, that with the scenario's class decides what is drawn
     */
    public double[] draw(Object factors, Scenario scenario) {
        Replay.Recording kept = replay == null ? null : replay.find(replication);
        if (kept != null && fits(kept, factors, scenario)) {
            for (int i = 0; i < streams.length; i++) {
                streams[i].load(kept.after(), STATE * i);
            }
            return kept.numbers();
        }
        if (replay == null || kept != null || !replay.hasRoom()) {
            return Tape.of(scenario, this).numbers();
        }
        long[] before = states();
        Tape tape = Tape.of(scenario, this);
        double[] numbers = Arrays.copyOf(tape.numbers(), tape.size());
        replay.keep(replication, new Replay.Recording(factors, scenario.getClass(), before, states(), numbers));
        return numbers;
    }

    /** Moves every source to its next subsubstream, where the next replication starts. */
    public void nextReplication() {
        replication++;
        for (RandomStream stream : streams) {
            stream.nextSubsubstream();
        }
    }

    Sources copyWith(Replay shared) {
        RandomStream[] copies = new RandomStream[streams.length];
        Arrays.setAll(copies, i -> streams[i].copy());
        return new Sources(copies, shared);
    }

    // A problem that is built from others may draw several scenarios, or one whose factors depend on the solution.
    @SuppressWarnings("ReferenceEquality")
    private boolean fits(Replay.Recording kept, Object factors, Scenario scenario) {
        boolean fits = kept.factors() == factors && kept.scenario() == scenario.getClass();
        for (int i = 0; i < streams.length; i++) {
            fits &= streams[i].isIn(kept.before(), STATE * i);
        }
        return fits;
    }

    private long[] states() {
        long[] states = new long[STATE * streams.length];
        for (int i = 0; i < streams.length; i++) {
            System.arraycopy(streams[i].state(), 0, states, STATE * i, STATE);
        }
        return states;
    }
}
