package org.simtestbed.plugin.internal.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;

/** Reads lines of bytes up to a limit, so that a process cannot fill the memory by never ending one. */
final class LineReader {
    static final int LONGEST_LINE = Limits.MOST_MESSAGE_BYTES;

    private final InputStream in;
    private final int limit;
    private final byte[] buffer = new byte[1 << 14];
    private int position;
    private int filled;

    /** A line that is over the limit. */
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1;

        TooLong(int limit) {
            super("it sent a line of more than " + Numbers.count(limit, "byte") + ", which is the limit");
        }
    }

    LineReader(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    /** Returns the next line without its line feed, or nothing if the input ends before one. */
    Optional<byte[]> next() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (true) {
            int from = position;
            while (position < filled && buffer[position] != '\n') {
                position++;
            }
            if (position - from > limit - line.size()) {
                throw new TooLong(limit);
            }
            line.write(buffer, from, position - from);
            if (position < filled) {
                position++;
                return Optional.of(line.toByteArray());
            }
            position = 0;
            filled = in.read(buffer);
            if (filled < 0) {
                return Optional.empty();
            }
        }
    }
}
