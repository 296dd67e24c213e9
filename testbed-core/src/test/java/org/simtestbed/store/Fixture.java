package org.simtestbed.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.testing.Checkout;

/** The stored results folders of each format version. That of a released one must never be written again. */
final class Fixture {
    static final Path FORMAT_1 = Checkout.path("testbed-core/src/test/resources/format-1");

    static final Path FORMAT_2 = Checkout.path("testbed-core/src/test/resources/format-2");

    private Fixture() {}

    /** Copies that of version 1 into an empty or missing folder. */
    static Path copyTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        try (Stream<Path> files = Files.walk(FORMAT_1)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(FORMAT_1.relativize(file).toString()));
            }
        }
        return folder;
    }

    /** Returns the file of the first pair's second run. */
    static Path runFile(Path folder) {
        return folder.resolve("runs").resolve(pair().key()).resolve("0/1.json.gz");
    }

    static Manifest.Pair pair() {
        return ResultsFolder.at(FORMAT_1).open().manifest().pairs().get(0);
    }
}
