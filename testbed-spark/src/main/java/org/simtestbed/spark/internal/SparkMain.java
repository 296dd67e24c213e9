package org.simtestbed.spark.internal;

import org.simtestbed.internal.cluster.Cluster;

/**
 * The entry point under {@code spark-submit}. It takes the arguments of {@code testbed}. This class alone is compiled
 * for Java 8, on which many clusters run Spark 3, so that it can refuse that Java by name.
 */
public final class SparkMain {
    private static final int OLDEST_JAVA = 17;

    private SparkMain() {}

    public static void main(String[] arguments) {
        if (SparkMain.class.getResource("/org/apache/spark/SparkContext.class") == null) {
            refuse("this jar is for Spark: spark-submit --master URL testbed-spark.jar run FILE");
        }
        if (System.getenv(Cluster.LAUNCHER) != null) {
            System.err.println(Cluster.STARTED);
        }
        int java = Integer.parseInt(
                System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
        if (java < OLDEST_JAVA) {
            refuse(
                    "Spark " + org.apache.spark.package$.MODULE$.SPARK_VERSION() + " runs on Java " + java
                            + " here, which is too old. SimTestbed needs Java 17 or later on the driver and every executor; JAVA_HOME chooses it.");
        }
        Driver.run(arguments);
    }

    private static void refuse(String message) {
        System.err.println("error: " + message);
        System.exit(2);
    }
}
