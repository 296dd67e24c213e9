package org.simtestbed.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;

/**
 * The lines of a text in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any line
 * ends. Text that is not valid UTF-8 is taken as Windows-1252, line by line, so that a stream needs one pass.
 */
public final class TextLines {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int SNIFFED = 512;

    private final BufferedReader reader;
    private final boolean bytewise;
    private int number;
    private boolean guessed;

    /**
     * Starts reading a stream, which stays the caller's to close.
     *
     * @throws InputException if it holds a spreadsheet, an archive or other binary data
     */
    public TextLines(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream, 1 << 16);
        in.mark(SNIFFED);
        Charset charset = detect(in.readNBytes(SNIFFED));
        in.reset();
        bytewise = charset.equals(StandardCharsets.ISO_8859_1);
        reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
    }

    /** Returns the next line without its end, or null after the last. */
    public @Nullable String next() throws IOException {
        String raw = reader.readLine();
        if (raw == null) {
            return null;
        }
        number++;
        String line = bytewise ? decode(raw) : raw;
        if (line.indexOf(0) >= 0) {
            throw new InputException("line " + number + " holds binary data, not text");
        }
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    /** Returns the number of the line last read, counted from 1. */
    public int number() {
        return number;
    }

    /** Says whether a line so far was taken as Windows-1252, which nothing in a file can confirm. */
    boolean guessedEncoding() {
        return guessed;
    }

    private String decode(String raw) {
        int highest = 0;
        for (int i = 0; i < raw.length(); i++) {
            highest |= raw.charAt(i);
        }
        if (highest < 0x80) {
            return raw;
        }
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            guessed = true;
            return new String(bytes, WINDOWS);
        }
    }

    private static Charset detect(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new InputException("this is a spreadsheet or an archive, not text; save it as CSV");
        }
        if (start.startsWith("1f8b")) {
            throw new InputException("this file is compressed with gzip; unpack it first");
        }
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        // Without a mark, UTF-16 shows itself by the zero byte of every ASCII character.
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.ISO_8859_1;
    }
}
