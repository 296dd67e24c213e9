package org.simtestbed.internal.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;

/** Finds an encoding by the name that Java, Python, R or Windows gives it, and decodes text strictly. */
public final class Encodings {
    private Encodings() {}

    /** Returns the encoding with a name, or with the number of a code page, and refuses any other. */
    public static Charset named(String name) {
        String bare = bare(name).replaceFirst("(sig|bom)$", "").replaceFirst("^(cp)?65001$", "utf8");
        // Windows' own pages come first: IBM has others under the same numbers.
        String page = bare.replaceFirst("^cp(?=\\d+$)", "");
        return Stream.of("windows" + page, "ms" + page, bare, "cp" + page)
                .flatMap(wanted -> find(wanted).stream())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        InputException.Kind.UNKNOWN_NAME,
                        "unknown encoding '" + name
                                + "'; examples are utf-8, windows-1250, windows-1251, shift_jis, gbk and cp850"));
    }

    /** Returns the text in some bytes. Unlike the constructor of {@code String}, it lets no broken character pass. */
    public static String decode(byte[] bytes, Charset encoding) throws CharacterCodingException {
        return encoding.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    }

    private static Optional<Charset> find(String wanted) {
        return Lists.find(
                Charset.availableCharsets().values(),
                charset -> Stream.concat(Stream.of(charset.name()), charset.aliases().stream())
                        .anyMatch(alias -> bare(alias).equals(wanted)));
    }

    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }
}
