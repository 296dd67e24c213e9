package org.simtestbed.bench.jmh;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.simtestbed.random.RandomStream;

/** One uniform, jump or variate of the testbed's generator. */
public class GeneratorBenchmark extends Settings {
    private static final int BLOCK = 512;

    private final RandomStream random = RandomStream.at(0, 0, 0);
    private final double[] block = new double[BLOCK];

    @Benchmark
    public double uniform() {
        return random.uniform();
    }

    @Benchmark
    public void jump() {
        random.nextSubsubstream();
    }

    @Benchmark
    public double exponential() {
        return random.exponential(1.5);
    }

    @Benchmark
    public double normal() {
        return random.normal(1, 2);
    }

    @Benchmark
    public double gamma() {
        return random.gamma(2, 1);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double[] uniformInBlocks() {
        random.uniforms(block, 0, BLOCK);
        return block;
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double[] exponentialInBlocks() {
        random.standardExponentials(block);
        return block;
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double[] normalInBlocks() {
        random.standardNormals(block);
        return block;
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public double[] gammaInBlocks() {
        random.standardGammas(2, block);
        return block;
    }
}
