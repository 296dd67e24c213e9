package org.simtestbed.spark.internal;

import java.time.Duration;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.simtestbed.InputException;

/** The settings with which Spark is started. */
final class Settings {
    static final String PATIENCE = "spark.simtestbed.executorTimeout";

    private static final String PLUGIN_TIMEOUT = "TESTBED_PLUGIN_TIMEOUT";

    private Settings() {}

    /** Returns those of {@code spark-submit} with the given ones on top, and our defaults below. */
    static SparkConf of(Map<String, String> given) {
        SparkConf conf = new SparkConf();
        given.forEach(conf::set);
        String timeout = System.getProperty("testbed.plugin.timeout", System.getenv(PLUGIN_TIMEOUT));
        if (timeout != null) {
            conf.setIfMissing("spark.executorEnv." + PLUGIN_TIMEOUT, timeout);
        }
        return conf.setIfMissing("spark.app.name", "SimTestbed")
                .setIfMissing("spark.ui.enabled", "false")
                // An experiment is very many small jobs, whose traces the driver must not pile up.
                .setIfMissing("spark.ui.retainedJobs", "50")
                .setIfMissing("spark.ui.retainedStages", "50")
                .setIfMissing("spark.ui.retainedTasks", "1000")
                .setIfMissing("spark.cleaner.periodicGC.interval", "1min")
                // Spark counts all the results of a job, although they are stored and dropped one by one.
                .setIfMissing("spark.driver.maxResultSize", "0")
                .set("spark.ui.showConsoleProgress", "false")
                // Spark's Kryo cannot read records.
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                // Without it, the default parallelism is the number of cores that the cluster has given.
                .remove("spark.default.parallelism");
    }

    /** Returns how long an experiment waits while it has no executor. */
    static Duration patience(SparkConf conf) {
        try {
            return Duration.ofSeconds(conf.getTimeAsSeconds(PATIENCE, "10min"));
        } catch (NumberFormatException e) {
            throw new InputException(
                    PATIENCE + ": expected a time such as 90s or 2h, but found '" + conf.get(PATIENCE) + "'", e);
        }
    }
}
