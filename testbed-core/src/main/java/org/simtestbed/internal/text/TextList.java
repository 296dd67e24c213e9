package org.simtestbed.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.internal.Lists;

/**
 * A list of texts as it is typed: {@code [swap, long shift, "a, b"]}. Only commas outside brackets part its items, and
 * double quotes protect an item that would be misread.
 */
public final class TextList {
    private TextList() {}

    /** Returns the items of text in square brackets. Any other text is a list of itself. */
    public static List<String> read(String text) {
        String list = text.strip();
        if (!list.startsWith("[") || !list.endsWith("]")) {
            return List.of(text);
        }
        return split(list.substring(1, list.length() - 1))
                .map(items -> items.equals(List.of("")) ? List.<String>of() : Lists.map(items, TextList::unquoted))
                .orElse(List.of(text));
    }

    /** Returns a text as it stands in a list. */
    static String item(String text) {
        boolean plain = !text.isEmpty() && !text.startsWith("\"") && split(text).equals(Optional.of(List.of(text)));
        return plain ? text : '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Returns nothing if brackets or quotes do not match. */
    private static Optional<List<String>> split(String text) {
        List<String> items = new ArrayList<>();
        int depth = 0;
        int from = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            char c = text.charAt(i);
            quoted ^= c == '"' && !escaped;
            escaped = quoted && c == '\\' && !escaped;
            depth += quoted ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == ',' && depth == 0 && !quoted) {
                items.add(text.substring(from, i).strip());
                from = i + 1;
            }
        }
        items.add(text.substring(from).strip());
        return depth == 0 && !quoted ? Optional.of(items) : Optional.empty();
    }

    private static String unquoted(String item) {
        return item.length() > 1 && item.startsWith("\"") && item.endsWith("\"")
                ? item.substring(1, item.length() - 1).replaceAll("\\\\([\\\\\"])", "$1")
                : item;
    }
}
