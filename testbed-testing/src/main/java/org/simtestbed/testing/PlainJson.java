package org.simtestbed.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A second reading of JSON, straight from its grammar, to hold the product's readers against. It gives maps, lists,
 * strings, booleans and {@link Numeral}s, and an empty {@link Optional} for null.
 */
public final class PlainJson {
    private static final Pattern TOKEN = Pattern.compile("[ \\t\\r\\n]*+([\\[\\]{},:]|true|false|null|\\z"
            + "|-?(?:0|[1-9]\\d*+)(?:\\.\\d++)?(?:[eE][-+]?\\d++)?"
            + "|\"(?:[^\"\\\\\\x00-\\x1f]++|\\\\[\"\\\\/bfnrt]|\\\\u\\p{XDigit}{4})*+\")");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(u....|.)");

    /** A number as it was written. */
    public record Numeral(String text) {
        public BigDecimal exact() {
            return new BigDecimal(text);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private final String text;
    private final Matcher tokens;
    private final boolean trailingCommas;
    private String token = "";
    private int position;

    private PlainJson(String text, boolean trailingCommas) {
        this.text = text;
        this.tokens = TOKEN.matcher(text);
        this.trailingCommas = trailingCommas;
    }

    /** Reads one JSON value in which no object repeats a key, and fails the test on anything else. */
    public static Object read(String text, boolean trailingCommas) {
        PlainJson json = new PlainJson(text, trailingCommas);
        json.advance();
        Object value = json.value();
        json.require(json.token.isEmpty());
        return value;
    }

    private Object value() {
        String first = advance();
        if (first.equals("[")) {
            List<Object> items = new ArrayList<>();
            members("]", () -> items.add(value()));
            return items;
        }
        if (first.equals("{")) {
            Map<Object, Object> fields = new LinkedHashMap<>();
            members("}", () -> {
                Object key = value();
                require(key instanceof String && advance().equals(":") && fields.put(key, value()) == null);
            });
            return fields;
        }
        require(!"]},:".contains(first));
        return switch (first.charAt(0)) {
            case '"' -> unescape(first.substring(1, first.length() - 1));
            case 't', 'f' -> first.equals("true");
            case 'n' -> Optional.empty();
            default -> new Numeral(first);
        };
    }

    private void members(String end, Runnable member) {
        while (!token.equals(end)) {
            member.run();
            require(token.equals(end) || (advance().equals(",") && (trailingCommas || !token.equals(end))));
        }
        advance();
    }

    /** Moves to the next token, and returns the one that is left behind. */
    private String advance() {
        String left = token;
        require(tokens.region(position, text.length()).lookingAt());
        token = tokens.group(1);
        position = tokens.end();
        return left;
    }

    private void require(boolean holds) {
        if (!holds) {
            throw new AssertionError("not JSON with distinct keys, near character " + position + " of " + text);
        }
    }

    private static String unescape(String quoted) {
        return ESCAPE.matcher(quoted)
                .replaceAll(escape -> Matcher.quoteReplacement(String.valueOf(
                        escape.group(1).length() > 1
                                ? (char) Integer.parseInt(escape.group(1).substring(1), 16)
                                : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escape.group(1))))));
    }
}
