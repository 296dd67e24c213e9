package org.simtestbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.internal.cluster.Cluster;

class DeployModeTest {
    @Test
    void aDriverInsideTheClusterIsRefused() {
        Properties system = new Properties();
        system.setProperty(Cluster.DEPLOY_MODE, "cluster");
        assertThatThrownBy(() -> DeployMode.requireClient(system)).hasMessageContaining("--deploy-mode client");
        system.setProperty(Cluster.DEPLOY_MODE, "client");
        DeployMode.requireClient(system);
        system.setProperty("spark.kubernetes.submitInDriver", "true");
        assertThatThrownBy(() -> DeployMode.requireClient(system)).hasMessageContaining("cluster deploy mode");
    }

    @Test
    void aClusterDefaultIsRefusedUnlessTheUserOverrulesIt(@TempDir Path conf) throws IOException {
        Path file = Files.writeString(conf.resolve("spark-defaults.conf"), "spark.submit.deployMode \tcluster \n");
        Map<String, String> launched = Map.of("SPARK_CONF_DIR", conf.toString(), Cluster.LAUNCHER, "1");
        assertThatThrownBy(() -> DeployMode.requireNoClusterDefault(Map.of(), launched))
                .hasMessageStartingWith(file + ": ");
        DeployMode.requireNoClusterDefault(Map.of(Cluster.DEPLOY_MODE, "client"), launched);
        DeployMode.requireNoClusterDefault(Map.of(), Map.of("SPARK_CONF_DIR", conf.toString()));
    }
}
