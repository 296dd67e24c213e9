package org.simtestbed.random;

import java.util.Arrays;

/** The separate generators that one replication reads, numbered from 0. */
public final class Sources {
    private final RandomStream[] streams;

    private Sources(RandomStream[] streams) {
        this.streams = streams;
    }

    /** Returns so many sources on consecutive substreams, the first of them at the given index. */
    public static Sources at(StreamIndex first, int count) {
        RandomStream[] streams = new RandomStream[count];
        Arrays.setAll(streams, i -> RandomStream.at(first.stream(), first.substream() + i, first.subsubstream()));
        return new Sources(streams);
    }

    /** Returns one source. */
    public RandomStream get(int source) {
        if (source < 0 || source >= streams.length) {
            throw new IllegalArgumentException("the simulation reads source " + source + ", but its problem declares "
                    + streams.length + "; see Definition.withSources");
        }
        return streams[source];
    }

    /** Moves every source to its next subsubstream, where the next replication starts. */
    public void nextReplication() {
        for (RandomStream stream : streams) {
            stream.nextSubsubstream();
        }
    }
}
