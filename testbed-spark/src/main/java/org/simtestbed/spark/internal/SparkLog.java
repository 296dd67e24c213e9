package org.simtestbed.spark.internal;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** The log of Spark's driver, which would bury the progress and the messages. */
final class SparkLog {
    static final String LEVEL = "spark.log.level";

    private SparkLog() {}

    static void silenceUnlessWanted() {
        if (System.getProperty(LEVEL) != null) {
            return;
        }
        // Spark sets its log up at the first use, which would undo the silence.
        new SparkConf(false).initializeLogIfNecessary(false, true);
        Configurator.setAllLevels(LogManager.ROOT_LOGGER_NAME, Level.OFF);
    }
}
