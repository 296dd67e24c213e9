package org.simtestbed.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the files that tests read from outside their own module. */
public final class Checkout {
    private Checkout() {}

    /** Returns a path below the root of the checkout. */
    public static Path path(String relative) {
        return Path.of(System.getProperty("testbed.root", ".."))
                .toAbsolutePath()
                .resolve(relative)
                .normalize();
    }

    /** Returns a file or folder of the outside reference data, and skips the calling test when it is absent. */
    public static Path reference(String relative) {
        Path path = path("../shared/reference").resolve(relative);
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(path), () -> "No reference data at " + path);
        return path;
    }

    /** Reads a JSON file of the outside reference data, and skips the calling test when it is absent. */
    public static JsonNode referenceJson(String relative) {
        try {
            return new ObjectMapper().readTree(reference(relative).toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the numbers of a JSON array. */
    public static double[] doubles(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }
}
