package org.simtestbed.study;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A user's table or log.
 *
 * @param name the file, or what messages call the stream
 * @param stream read in place of the file, and closed
 */
public record TableSource(Path name, Optional<InputStream> stream, TableOptions options) {
    /** Returns the table in a file. */
    public static TableSource of(Path file) {
        return new TableSource(file, Optional.empty(), TableOptions.DETECTED);
    }

    /** Returns the file, unless the table comes from a stream. */
    public Optional<Path> file() {
        return stream.isPresent() ? Optional.empty() : Optional.of(name);
    }
}
