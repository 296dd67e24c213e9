package org.simtestbed.internal.text;

import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;

/** The typed form of values: lists in square brackets, whose items are parted by commas or spaces. */
public final class ValueText {
    public static final String AUTOMATIC = "auto";

    private static final int DEEPEST = 8;
    private static final int LONGEST_QUOTE = 200;
    private static final Pattern TOKEN = Pattern.compile("[\\[\\](),]|[^\\[\\](),\\s]+");

    private ValueText() {}

    /** Returns the value made of booleans, numbers, strings and lists alone. */
    public static Object plain(Object value) {
        if (value.getClass().isArray()) {
            return Lists.of(Array.getLength(value), i -> plain(Array.get(value, i)));
        }
        if (value instanceof List<?> list) {
            return Lists.map(list, ValueText::plain);
        }
        return value instanceof Enum<?> constant ? Names.of(constant) : value;
    }

    public static String write(Object value) {
        Object plain = plain(value);
        if (plain instanceof List<?> list) {
            return list.stream()
                    .map(item -> item instanceof String text ? TextList.item(text) : write(item))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return plain instanceof Double number ? Numbers.exact(number) : plain.toString();
    }

    /** Returns the start of a value, in quotes, for a message. */
    public static String quote(Object value) {
        String text = write(value);
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Returns how many single values a value holds. */
    public static long count(Object value) {
        if (value instanceof Object[] items) {
            return count(Arrays.asList(items));
        }
        if (value instanceof List<?> items) {
            return items.stream().mapToLong(ValueText::count).sum();
        }
        return value.getClass().isArray() ? Array.getLength(value) : 1;
    }

    /** Reads a list, whose outer brackets may be left out, into strings and lists. */
    public static List<?> readList(String text) {
        Deque<List<Object>> open = new ArrayDeque<>();
        open.push(new ArrayList<>());
        boolean afterItem = false;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            boolean opens = token.equals("[") || token.equals("(");
            boolean closes = token.equals("]") || token.equals(")");
            boolean parts = token.equals(",");
            if ((parts && !afterItem) || (closes && open.size() == 1) || open.size() > DEEPEST) {
                throw notAList(text);
            }
            if (opens) {
                open.push(new ArrayList<>());
            } else if (!parts) {
                Object item = closes ? open.pop() : token;
                open.element().add(item);
            }
            afterItem = !opens && !parts;
        }
        if (open.size() != 1) {
            throw notAList(text);
        }
        List<Object> items = open.pop();
        return items.size() == 1 && items.get(0) instanceof List<?> inner ? inner : items;
    }

    private static InputException notAList(String text) {
        return new InputException("expected a list such as [1, 2, 3], but found " + quote(text));
    }
}
