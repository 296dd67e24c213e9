package org.simtestbed.internal.store;

import java.io.IOException;
import java.io.InputStream;

/** A stream that fails past a length, so that a small file cannot unpack without end. */
final class CappedInput extends InputStream {
    private final InputStream in;
    private long left;

    /** The stream went on past its cap. */
    static final class TooLong extends IOException {
        private static final long serialVersionUID = 1;
    }

    CappedInput(InputStream in, long cap) {
        this.in = in;
        left = cap;
    }

    @Override
    public int read() throws IOException {
        int next = in.read();
        count(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] into, int from, int length) throws IOException {
        int read = in.read(into, from, length);
        count(Math.max(0, read));
        return read;
    }

    private void count(int bytes) throws TooLong {
        left -= bytes;
        if (left < 0) {
            throw new TooLong();
        }
    }
}
