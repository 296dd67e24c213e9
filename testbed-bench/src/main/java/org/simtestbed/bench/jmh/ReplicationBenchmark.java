package org.simtestbed.bench.jmh;

import java.util.List;
import java.util.Set;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

/** One replication of a problem at its initial solution, with the jumps to the next. */
@SuppressWarnings("NullAway.Init")
public class ReplicationBenchmark extends Settings {
    private static final StreamIndex START = new StreamIndex(0, 0, 0);
    private static final int SAMPLE_SIZE = 100;

    @Param({
        "AMBULANCE-1", "AMUSEMENTPARK-1", "BUFFERS-1", "CALLCENTER-1", "CHESS-1", "CNTNEWS-1",
        "CONTAM-1", "CONTAM-2", "DUALSOURCING-1", "DYNAMNEWS-1", "ERM-EXAMPLE-1", "EXAMPLE-1",
        "EXAMPLE-2", "FACSIZE-1", "FACSIZE-2", "FIXEDSAN-1", "HOTEL-1", "IRONORE-1",
        "IRONORECONT-1", "MM1-1", "MM1-DISCRETE-1", "NETWORK-1", "PARAMESTI-1", "QUADRATIC-1",
        "RMITD-1", "SAN-1", "SAN-2", "SELECTION-1", "SSCONT-1", "TABLEALLOCATION-1",
        "WEIGHTED-1"
    })
    public String id;

    private Simulation simulation;
    private Outcome outcome;
    private Replay replay;
    private Sources sources;
    private int taken = SAMPLE_SIZE;

    @Setup
    public void prepare() {
        Problem problem = Catalog.load().problem(id, List.of()).problem();
        Definition definition = problem.definition();
        simulation = problem.prepare(definition.initialSolution());
        outcome = new Outcome(definition, Set.of());
        replay = new Replay(START, definition.sources());
        sources = Sources.at(START, definition.sources());
    }

    @Benchmark
    public double fresh() {
        outcome.replicate(simulation, sources);
        return outcome.objective();
    }

    /** Takes the same replications again and again, as the solutions of a run do under common random numbers. */
    @Benchmark
    public double replayed() {
        if (taken == SAMPLE_SIZE) {
            sources = replay.sources();
            taken = 0;
        }
        taken++;
        return fresh();
    }
}
