package org.simtestbed.testing;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils a text as slips of the hand, editors and broken transfers do. */
public final class TextDamage {
    private static final String SYNTAX = "{}[]\",:;.-+e0 \t\n\r#&*!|>'\\~?%`\0\1";
    private static final Pattern VALUE = Pattern.compile("-?\\d[\\d.e-]*|true|false|\"[^\"\\n]*\"|[A-Za-z][\\w-]*");
    private static final Pattern PART = Pattern.compile("[^\\n]*\\n|\"\\w+\": ?[^,\\n{]*,|[\\w-]+: [^,\\n{]*,");
    private static final String[] ODD_VALUES = {
        "", "0", "-1", "2.5", "010", "0x10",
        "0o7", "1_000", "1:30", "1e2", "1e300", "-1e308",
        "1e-999", "1e999", "1e999999999", "1e-99999999999", "3.0000000000000000001", "2000000000",
        "4294967299", "9007199254740993", "18446744073709551619", "7".repeat(2000), "NaN", ".inf",
        "\"NaN\"", "\"-Infinity\"", "\"3\"", "\"\"", "\"\\ud800\"", "\"\\UFFFFFFFF\"",
        "\"a\\u0000\"", "true", "no", "on", "null", "~",
        "[]", "[3]", "[null]", "[[1, 2]]", "{}", "{\"a\": 1}",
        "!!binary 33", "!!null 3", "!!str 3", "&a 3", "*a", "&b [*b]",
        "2..4", "3\n---\n", "3\n```"
    };

    private TextDamage() {}

    /** Returns the text in UTF-8 with one to three faults. */
    public static byte[] of(String text, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        // One character for each byte, so that a fault can split a letter.
        String bytes = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        for (int faults = Math.max(1, random.nextInt(4)); faults > 0 && !bytes.isEmpty(); faults--) {
            bytes = spoil(bytes, random);
        }
        return bytes.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String spoil(String text, SplittableRandom random) {
        int at = random.nextInt(text.length());
        String before = text.substring(0, at);
        char mark = SYNTAX.charAt(random.nextInt(SYNTAX.length()));
        return switch (random.nextInt(12)) {
            case 0 -> before;
            case 1 -> before + text.substring(at + 1);
            case 2 -> before + mark + text.substring(at);
            case 3 -> before + mark + text.substring(at + 1);
            case 4 -> before + (char) random.nextInt(256) + text.substring(at + 1);
            case 5 -> replace(text, PART, "", random);
            case 6 -> replace(text, PART, "$0$0", random);
            case 7 -> repeatChanged(text, random);
            default -> replace(text, VALUE, ODD_VALUES[random.nextInt(ODD_VALUES.length)], random);
        };
    }

    // A key given again, with another value and perhaps in another spelling.
    private static String repeatChanged(String text, SplittableRandom random) {
        List<MatchResult> parts = PART.matcher(text.replace('\n', random.nextBoolean() ? '\n' : ' '))
                .results()
                .toList();
        if (parts.isEmpty()) {
            return text;
        }
        MatchResult part = parts.get(random.nextInt(parts.size()));
        String copy =
                text.substring(part.start(), part.end()).replaceAll("\\d", "4").replace("false", "true");
        return text.substring(0, part.end())
                + (random.nextBoolean() ? copy : copy.replace('_', '-'))
                + text.substring(part.end());
    }

    private static String replace(String text, Pattern pattern, String replacement, SplittableRandom random) {
        List<MatchResult> matches = pattern.matcher(text).results().toList();
        if (matches.isEmpty()) {
            return text;
        }
        MatchResult match = matches.get(random.nextInt(matches.size()));
        return text.substring(0, match.start())
                + replacement.replace("$0", match.group())
                + text.substring(match.end());
    }
}
