package org.simtestbed.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.simtestbed.problems.mm1.Mm1;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.GammaAcceptanceRejectionGen;
import umontreal.ssj.randvar.NormalGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.RandomStream;

/** SSJ's counterparts of {@link GeneratorBenchmark}, and of MM1-1 in {@link ReplicationBenchmark}. */
@SuppressWarnings("NullAway.Init")
public class SsjBenchmark extends Settings {
    private final Mm1.Options queue = new Mm1().factors();
    private final double serviceRate = new Mm1().definition().initialSolution()[0];

    @Param
    public SsjGenerator generator;

    private RandomStream random;
    private RandomVariateGen gaps;
    private RandomVariateGen services;
    private RandomVariateGen gammas;

    @Setup
    public void open() {
        random = generator.newStream();
        gaps = new ExponentialGen(generator.newStream(), queue.lambda());
        services = new ExponentialGen(generator.newStream(), serviceRate);
        gammas = new GammaAcceptanceRejectionGen(random, 2, 1);
    }

    @Benchmark
    public double uniform() {
        return random.nextDouble();
    }

    @Benchmark
    public void jump() {
        random.resetNextSubstream();
    }

    @Benchmark
    public double exponential() {
        return gaps.nextDouble();
    }

    @Benchmark
    public double normal() {
        return NormalGen.nextDouble(random, 1, 2);
    }

    @Benchmark
    public double gamma() {
        return gammas.nextDouble();
    }

    /** Uses Lindley's recursion, which costs less than SSJ's event list would. */
    @Benchmark
    public double queue() {
        double sojourn = 0;
        double total = 0;
        for (int k = -queue.warmup(); k < queue.people(); k++) {
            sojourn = Math.max(0, sojourn - gaps.nextDouble()) + services.nextDouble();
            if (k >= 0) {
                total += sojourn;
            }
        }
        gaps.getStream().resetNextSubstream();
        services.getStream().resetNextSubstream();
        return total / queue.people() + queue.cost() * serviceRate * serviceRate;
    }
}
