package org.simtestbed.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;

/**
 * The lines of a text in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark and with any line
 * ends. Text that is not valid UTF-8 is taken as Windows-1252, line by line, so that a stream needs one pass.
 * Any other encoding must be named.
 */
public final class TextLines {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int SNIFFED = 512;
    private static final Pattern FENCE = Pattern.compile("`{3,}+ ?[A-Za-z]*+\\s*+");
    // Western words have no long runs of accents, and these pairs are how UTF-8 looks in Windows-1252.
    private static final Pattern GARBLED = Pattern.compile("[\\x80-\\xFF]{4}|[\\xC2\\xC3][\\x80-\\xBF]");
    private static final char END_OF_DOS_FILE = 0x1A;

    private final Reader reader;
    private final Charset charset;
    private final boolean named;
    private final int mostBytes;
    private final int bytesPerCharacter;
    private final char[] buffer = new char[1 << 16];
    private int position;
    private int filled;
    private long bytes;
    private boolean afterReturn;
    private int number;
    private boolean guessed;
    private boolean garbled;

    /**
     * Starts reading a stream, which stays the caller's to close.
     *
     * @param mostBytes the limit on its size, in whole megabytes
     * @throws InputException if it holds a spreadsheet, an archive or other binary data
     */
    public TextLines(InputStream stream, int mostBytes) throws IOException {
        this(stream, mostBytes, Optional.empty());
    }

    /** Starts reading a stream in an encoding, unless it begins with the byte-order mark of another. */
    public TextLines(InputStream stream, int mostBytes, Optional<Charset> encoding) throws IOException {
        this.mostBytes = mostBytes;
        PushbackInputStream in = new PushbackInputStream(stream, SNIFFED);
        byte[] head = in.readNBytes(SNIFFED);
        in.unread(head);
        Charset detected = detect(head);
        named = encoding.isPresent()
                && detected.equals(StandardCharsets.ISO_8859_1)
                && !HexFormat.of().formatHex(head).startsWith("efbbbf");
        charset = named ? encoding.get() : detected;
        bytesPerCharacter =
                charset.name().startsWith("UTF-32") ? 4 : charset.name().startsWith("UTF-16") ? 2 : 1;
        // Half a character becomes a zero, which no text holds, so that it is refused on its own line.
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        reader = new InputStreamReader(in, decoder.replaceWith("\0"));
    }

    /** Returns the next line without its end, or null after the last. Refuses binary data and excess size. */
    public @Nullable String next() throws IOException {
        String raw = readLine();
        if (raw == null) {
            return null;
        }
        number++;
        String line = isBytewise() ? decode(raw) : raw;
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    /** Says whether a line is the fence that text copied from a web page brings along. */
    public static boolean isCodeFence(String line) {
        return line.startsWith("```") && FENCE.matcher(line).matches();
    }

    /** Returns the number of the line last read, counted from 1. */
    public int number() {
        return number;
    }

    /** Says whether a line so far was not UTF-8, and does not look like Windows-1252 either. */
    public boolean looksGarbled() {
        return garbled;
    }

    /** Says whether a line so far was taken as Windows-1252, which nothing in a file can confirm. */
    public boolean guessedEncoding() {
        return guessed;
    }

    private boolean isBytewise() {
        return !named && charset.equals(StandardCharsets.ISO_8859_1);
    }

    // BufferedReader would read a line that never ends until the memory is full.
    private @Nullable String readLine() throws IOException {
        if (afterReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        String line = "";
        while (fill()) {
            int from = position;
            for (; position < filled && buffer[position] != '\n' && buffer[position] != '\r'; position++) {
                if (buffer[position] == 0) {
                    throw notText(number + 1);
                }
            }
            line = line.concat(new String(buffer, from, position - from));
            if (line.length() > Limits.LONGEST_LINE) {
                throw Limits.passed("line " + (number + 1), Limits.LONGEST_LINE, "character")
                        .onLine(number + 1);
            }
            if (position < filled) {
                afterReturn = buffer[position++] == '\r';
                return line;
            }
        }
        if (line.isEmpty()) {
            return null;
        }
        return line.charAt(line.length() - 1) == END_OF_DOS_FILE ? line.substring(0, line.length() - 1) : line;
    }

    private InputException notText(int line) {
        String cause = named
                ? " is not text in the encoding " + charset.name()
                : " holds binary data or a broken character, not text";
        return new InputException(InputException.Kind.SYNTAX, "line " + line + cause).onLine(line);
    }

    /** Says whether a character is left, and puts it into the buffer. */
    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = reader.read(buffer);
            bytes += (long) Math.max(filled, 0) * bytesPerCharacter;
            if (bytes > mostBytes) {
                throw Limits.tooLarge("its size", mostBytes);
            }
        }
        return position < filled;
    }

    private String decode(String raw) {
        int highest = 0;
        for (int i = 0; i < raw.length(); i++) {
            highest |= raw.charAt(i);
        }
        if (highest < 0x80) {
            return raw;
        }
        byte[] encoded = raw.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return Encodings.decode(encoded, StandardCharsets.UTF_8);
        } catch (CharacterCodingException e) {
            guessed = true;
            garbled |= GARBLED.matcher(raw).find();
            // Five bytes mean nothing in that code page. They stay as they are, so that different names stay different.
            char[] text = new String(encoded, WINDOWS).toCharArray();
            for (int i = 0; i < text.length; i++) {
                text[i] = text[i] == '\uFFFD' ? raw.charAt(i) : text[i];
            }
            return new String(text);
        }
    }

    private static Charset detect(byte[] head) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw FileAccess.refusal("this is a spreadsheet or an archive, not text; save it as CSV");
        }
        if (start.startsWith("1f8b")) {
            throw FileAccess.refusal("this file is compressed with gzip; unpack it first");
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
