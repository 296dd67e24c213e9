package org.simtestbed.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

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

    /**
     * Returns a file or folder of the outside reference data. If it is absent the calling test is skipped, or fails if
     * the environment variable {@code CI} is set.
     */
    public static Path reference(String relative) {
        Path path = path("../shared/reference").resolve(relative);
        if (Files.exists(path)) {
            return path;
        }
        String absence = "No reference data at " + path;
        if (System.getenv("CI") != null) {
            return Assertions.fail(absence + ", which must not be skipped while CI is set");
        }
        // Maven does not give the reason for a skip, and with -q does not count it either.
        System.err.println("Skipped: " + absence);
        return Assumptions.abort(absence);
    }

    /** Reads a JSON file of the outside reference data, which must be there as for {@link #reference}. */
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
