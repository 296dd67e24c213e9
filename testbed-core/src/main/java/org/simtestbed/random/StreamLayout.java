package org.simtestbed.random;

import java.util.List;
import java.util.Objects;
import org.simtestbed.InputException;

/**
 * Says which stream serves which purpose, so that no two purposes share a substream. With n model sources, and stream
 * numbers counted from seed·2²⁴:
 *
 * <ul>
 *   <li>stream 0 has the post-replications, those of macroreplication m on the n substreams from n(m + 1), and on the
 *       first n substreams the fresh replications of the start and the reference optimum;
 *   <li>stream 1 has the resampling of the analysis, a substream for each {@link Resampling};
 *   <li>stream 2 is left to data sets that problems generate;
 *   <li>stream m + 3 has macroreplication m: n substreams for common random numbers, three for the solver, and then n
 *       for each independent sample.
 * </ul>
 *
 * Replication j always reads subsubstream j.
 */
public record StreamLayout(int seed) {
    private static final int STREAMS_PER_SEED = 1 << 24;
    private static final int FIRST_SEARCH_STREAM = 3;
    private static final int SOLVER_SOURCES = 3;

    /** The most macroreplications that fit below the streams of the next seed. */
    public static final int MOST_MACROREPLICATIONS = STREAMS_PER_SEED - FIRST_SEARCH_STREAM;

    /** The uses of random numbers outside the simulations. The order fixes their substreams. */
    public enum Resampling {
        FEASIBILITY_BOOTSTRAP,
        POSTERIOR_PROBABILITY,
        PLUG_IN_PROBABILITY,
        POSTERIOR_DRAWS,
        MACROREPLICATION_BOOTSTRAP,
        POSTREPLICATION_BOOTSTRAP,
        PERMUTATION_TEST,
        METRIC_BOOTSTRAP,
        DESIGN_SEARCH,
        SCORE_INTERVAL,
        BASELINE_ERROR
    }

    public StreamLayout {
        if (seed < 0) {
            throw new InputException("seed must be at least 0, but is " + seed).under(List.of("seed"));
        }
    }

    /** Returns where the first source of every sample starts under common random numbers. */
    public StreamIndex commonSample(int macroreplication) {
        return search(macroreplication, 0);
    }

    /** Returns where the first source of one sample starts without common random numbers. */
    public StreamIndex independentSample(int macroreplication, int sources, long sample) {
        return search(macroreplication, sources + SOLVER_SOURCES + sample * sources);
    }

    /** Returns where the random solutions of a macroreplication start. */
    public StreamIndex randomSolutions(int macroreplication, int sources) {
        return search(macroreplication, sources + 1L);
    }

    /** Returns where the solver's own draws start. */
    public StreamIndex solverDraws(int macroreplication, int sources) {
        return search(macroreplication, sources + 2L);
    }

    /** Returns where the first source starts for one post-replication of a macroreplication's solutions. */
    public StreamIndex postReplication(int macroreplication, int sources, long replication) {
        return new StreamIndex(stream(0), sources * (macroreplication + 1L), replication);
    }

    /** Returns where the first source starts for one replication that confirms a start or a reference optimum. */
    public StreamIndex confirmation(long replication) {
        return new StreamIndex(stream(0), 0, replication);
    }

    /** Returns where one of the independent parts of a resampling starts. */
    public StreamIndex resampling(Resampling purpose, long part) {
        return new StreamIndex(stream(1), purpose.ordinal(), part);
    }

    /** Returns where a generated data set starts. It belongs to its problem, so no seed moves it. */
    public static StreamIndex generatedData() {
        return new StreamIndex(2, 0, 0);
    }

    private StreamIndex search(int macroreplication, long substream) {
        Objects.checkIndex(macroreplication, MOST_MACROREPLICATIONS);
        return new StreamIndex(stream(FIRST_SEARCH_STREAM + macroreplication), substream, 0);
    }

    private long stream(int offset) {
        return (long) seed * STREAMS_PER_SEED + offset;
    }
}
