package org.simtestbed.spark.internal;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.network.util.JavaUtils;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.worker.ProcessRunner;
import org.simtestbed.plugin.Plugin;

/**
 * The processes that plug-ins start on each core of an executor. YARN and Kubernetes kill an executor that takes more
 * than its heap and its overhead, and they count these too.
 *
 * @param javaWorker whether there is a JVM with the executor's heap size
 * @param programs how many run Python or another command
 */
record MemoryOverhead(boolean javaWorker, int programs) {
    static final String SETTING = "spark.executor.memoryOverhead";

    /** A guess at a Python process with NumPy, and at what a JVM needs beside its heap. */
    private static final long PROCESS_MEGABYTES = 256;

    static MemoryOverhead of(List<Plugin> plugins) {
        List<Boolean> inJava = plugins.stream()
                .flatMap(plugin -> Stream.concat(plugin.problems().stream(), plugin.solvers().stream()))
                .map(ProcessRunner::isJavaPlugin)
                .toList();
        return new MemoryOverhead(inJava.contains(true), Collections.frequency(inJava, false));
    }

    /** Adds the processes to Spark's own overhead, or warns if the user's setting has no room for them. */
    void budget(SparkConf conf, Consumer<String> warnings) {
        if (!javaWorker && programs == 0) {
            return;
        }
        long needed = megabytes(conf);
        if (!conf.contains(SETTING)) {
            conf.set(SETTING, needed + "m");
        } else if (size(conf, SETTING, "0") < needed) {
            warnings.accept(SETTING + " is " + conf.get(SETTING) + ", but with the plug-ins' processes an"
                    + " executor may need " + needed + "m, and YARN or Kubernetes would then kill it");
        }
    }

    private long megabytes(SparkConf conf) {
        long heap = size(conf, "spark.executor.memory", "1g");
        long least = size(conf, "spark.executor.minMemoryOverhead", "384m");
        long own = Math.max(least, (long) (heap * number(conf, "spark.executor.memoryOverheadFactor", "0.1")));
        double cores = number(conf, "spark.executor.cores", "1");
        long tasks = Math.max(1, (long) (cores / number(conf, "spark.task.cpus", "1")));
        return own + tasks * ((javaWorker ? heap + PROCESS_MEGABYTES : 0) + programs * PROCESS_MEGABYTES);
    }

    // A bare number counts megabytes in these settings, but bytes in SparkConf's own getters.
    private static long size(SparkConf conf, String name, String fallback) {
        try {
            return JavaUtils.byteStringAsMb(conf.get(name, fallback));
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    name + ": expected a size such as 512m or 4g, but found '" + conf.get(name) + "'", e);
        }
    }

    private static double number(SparkConf conf, String name, String fallback) {
        double value = Numbers.parse(conf.get(name, fallback).strip()).orElse(0);
        if (!(value > 0)) {
            throw new InputException(name + ": expected a positive number, but found '" + conf.get(name) + "'");
        }
        return value;
    }
}
