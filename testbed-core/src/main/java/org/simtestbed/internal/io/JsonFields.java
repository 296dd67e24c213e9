package org.simtestbed.internal.io;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.ValueText;

/**
 * Reads the fields of one JSON object, as a whole record or one by one. Whatever is missing or of the wrong kind becomes
 * a complaint in plain words. Unlike Jackson's binding it converts nothing silently, and costs no time at the start.
 */
public class JsonFields {
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    protected final JsonNode node;
    private final Function<String, InputException> complaint;

    public JsonFields(JsonNode node, Function<String, InputException> complaint) {
        this.node = node;
        this.complaint = complaint;
    }

    /**
     * Returns the record whose components have the keys' names in camel case. Other keys are passed over. A component is
     * a {@code String}, {@code boolean}, {@code long}, {@code Double} other than NaN, {@code double[]}, an enum, a record, a
     * {@code ObjectNode}, an {@code Object} for any plain value, or a {@code List} or an {@code Optional} of one of these.
     * Only those two may be absent, and are then empty.
     */
    public <R extends Record> R as(Class<R> type) {
        return type.cast(record(type));
    }

    public InputException complain(String cause) {
        return complaint.apply(cause);
    }

    public List<String> keys() {
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String key) {
        return node.hasNonNull(key);
    }

    public String text(String key) {
        return text(key, node.path(key));
    }

    public boolean flag(String key) {
        if (!node.path(key).isBoolean()) {
            throw wrong(key, "true or false", node.path(key));
        }
        return node.path(key).booleanValue();
    }

    public double number(String key) {
        return number(key, node.path(key));
    }

    public double finite(String key) {
        return number(key, node.path(key), Double::isFinite, "a finite number");
    }

    /** Returns so many finite numbers. */
    public double[] point(String key, int dimension) {
        double[] x = numbers(key, dimension);
        if (!Arrays.stream(x).allMatch(Double::isFinite)) {
            throw wrong(key, "finite numbers", node.path(key));
        }
        return x;
    }

    public long whole(String key, long least, long most) {
        return whole(key, node.path(key), least, most);
    }

    public double[] numbers(String key) {
        return items(key, node.path(key)).mapToDouble(item -> number(key, item)).toArray();
    }

    public double[] numbers(String key, int length) {
        return numbers(key, node.path(key), length);
    }

    public List<double[]> rows(String key, int length) {
        return items(key, node.path(key)).map(row -> numbers(key, row, length)).toList();
    }

    /** Returns whole numbers from 0 to a limit; none if the key is absent. */
    public int[] indices(String key, int most) {
        Stream<JsonNode> items = has(key) ? items(key, node.path(key)) : Stream.empty();
        return items.mapToInt(item -> (int) whole(key, item, 0, most)).toArray();
    }

    private Object record(Class<?> type) {
        RecordLayout layout = RecordLayout.of(type);
        return layout.create(layout.fields().stream()
                .map(field -> value(field.key(), node.path(field.key()), field.type()))
                .toArray());
    }

    private Object value(String key, JsonNode value, Type type) {
        if (type instanceof ParameterizedType generic) {
            Type content = generic.getActualTypeArguments()[0];
            boolean absent = value.isMissingNode() || value.isNull();
            if (generic.getRawType() == Optional.class) {
                return absent ? Optional.empty() : Optional.of(value(key, value, content));
            }
            return absent
                    ? List.of()
                    : items(key, value).map(item -> value(key, item, content)).toList();
        }
        Class<?> kind = (Class<?>) type;
        if (kind == String.class) {
            return text(key, value);
        } else if (kind == boolean.class || kind == Boolean.class) {
            return flag(key);
        } else if (kind == long.class) {
            return whole(key, value, 0, Long.MAX_VALUE);
        } else if (kind == Double.class) {
            return number(key, value, number -> !Double.isNaN(number), "a number");
        } else if (kind == double[].class) {
            return numbers(key);
        } else if (kind.isEnum()) {
            return constant(key, text(key, value), kind.getEnumConstants());
        } else if (kind == Object.class) {
            requirePlain(key, value);
            return Json.plain(value);
        } else if (kind.isRecord()) {
            return new JsonFields(value, complaint).record(kind);
        } else if (!value.isObject()) {
            throw wrong(key, "an object", value);
        }
        return value;
    }

    private Object constant(String key, String name, Object[] constants) {
        try {
            return Names.find(key, name, List.of(constants), constant -> Names.of((Enum<?>) constant));
        } catch (InputException e) {
            throw complain(String.valueOf(e.getMessage()));
        }
    }

    private double number(String key, JsonNode value, DoublePredicate allowed, String expected) {
        double number = number(key, value);
        if (!allowed.test(number)) {
            throw wrong(key, expected, value);
        }
        return number;
    }

    private void requirePlain(String key, JsonNode value) {
        if (value.isObject() || value.isNull()) {
            throw wrong(key, "a number, a text, true, false or a list of them", value);
        }
        value.forEach(item -> requirePlain(key, item));
    }

    private Stream<JsonNode> items(String key, JsonNode list) {
        if (!list.isArray()) {
            throw wrong(key, "a list", list);
        }
        return list.valueStream();
    }

    private double[] numbers(String key, JsonNode list, int length) {
        if (!list.isArray() || list.size() != length) {
            throw wrong(key, "a list of " + Numbers.count(length, "number"), list);
        }
        double[] values = new double[length];
        Arrays.setAll(values, i -> number(key, list.path(i)));
        return values;
    }

    private double number(String key, JsonNode value) {
        if (!value.isNumber() && !(value.isTextual() && NOT_FINITE.contains(value.asText()))) {
            throw wrong(key, "a number", value);
        }
        if (value.isNumber() && Double.isInfinite(value.doubleValue())) {
            throw complain(key + ": a number is too large; infinity is written \"Infinity\"");
        }
        return Json.toDouble(value);
    }

    private long whole(String key, JsonNode value, long least, long most) {
        double number = value.doubleValue();
        boolean whole = value.canConvertToLong() && number == Math.rint(number);
        if (!whole || value.longValue() < least || value.longValue() > most) {
            throw wrong(key, "a whole number from " + least + " to " + most, value);
        }
        return value.longValue();
    }

    private String text(String key, JsonNode value) {
        if (!value.isTextual()) {
            throw wrong(key, "a text", value);
        }
        return value.asText();
    }

    protected InputException wrong(String key, String expected, JsonNode found) {
        return complain(key + ": expected " + expected + ", but found "
                + (found.isMissingNode() ? "nothing" : quote(found.isTextual() ? found.asText() : found.toString())));
    }

    protected static String quote(String text) {
        return ValueText.quote(text.strip()).replaceAll("\\p{Cc}", " ");
    }
}
