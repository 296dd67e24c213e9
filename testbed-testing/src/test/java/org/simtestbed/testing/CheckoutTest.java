package org.simtestbed.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Asks for reference data in a process of its own, since a test cannot change its environment. */
class CheckoutTest {
    @TempDir
    Path folder;

    public static void main(String[] arguments) {
        System.out.println("Found " + Checkout.reference("data.json").getFileName());
    }

    @Test
    void missingReferenceDataFailATestWhileCiIsSet() throws IOException {
        assertThat(ask(true)).contains("AssertionFailedError: No reference data at", "while CI is set");
    }

    @Test
    void otherwiseTheySkipItVisibly() throws IOException {
        assertThat(ask(false)).contains("Skipped: No reference data at", "TestAbortedException");
    }

    @Test
    void dataThatAreThereAreFound() throws IOException {
        Files.createFile(
                Files.createDirectories(folder.resolve("shared/reference")).resolve("data.json"));
        assertThat(ask(true)).contains("Found data.json");
    }

    private String ask(boolean ci) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-Dtestbed.root=" + folder.resolve("checkout"),
                        CheckoutTest.class.getName())
                .redirectErrorStream(true);
        builder.environment().remove("CI");
        if (ci) {
            builder.environment().put("CI", "true");
        }
        return new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
