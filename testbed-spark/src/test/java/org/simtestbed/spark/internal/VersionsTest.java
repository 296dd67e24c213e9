package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class VersionsTest {
    private final Versions versions = new Versions("3.5.1", "2.12.18", 25);

    @Test
    void aSparkFromBeforeJava17IsRefused() {
        assertThatThrownBy(new Versions("3.2.4", "2.12.15", 17)::requireRecentSpark)
                .hasMessageStartingWith("Spark 3.2.4 (Scala 2.12.15) is too old");
        new Versions("3.3.0", "2.12.15", 17).requireRecentSpark();
        new Versions("10.0.0", "3.3.1", 17).requireRecentSpark();
    }

    @Test
    void aJavaThatDoesNotFitIsNamed() {
        assertThat(explain(new UnsupportedOperationException("getSubject is not supported")))
                .startsWith("Java 25 is too new for Spark 3.5.1 (Scala 2.12.18)");
        assertThat(explain(new Exception("Lost task 0.3: java.lang.UnsupportedClassVersionError: ... this version of"
                        + " the Java Runtime only recognizes class file versions up to 55.0")))
                .contains("Java 11", "too old");
    }

    @Test
    void anyOtherLinkageFailureNamesSparkAndScala() {
        assertThat(explain(new Exception("aborted", new NoSuchMethodError("scala.Seq.of"))))
                .contains("Spark 3.5.1 (Scala 2.12.18)", "scala.Seq.of");
        assertThat(new SparkCluster().explain(new BootstrapMethodError())).containsPattern("Spark 4.*Scala 2.13");
        assertThat(versions.mismatch(new Exception("no space left"))).isEmpty();
    }

    private String explain(Throwable failure) {
        return versions.mismatch(failure).orElseThrow();
    }
}
