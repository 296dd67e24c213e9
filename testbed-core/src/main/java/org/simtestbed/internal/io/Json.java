package org.simtestbed.internal.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** JSON as this program writes it: the same bytes everywhere, infinities as strings, and null for what is undefined. */
public final class Json {
    public static final ObjectMapper MAPPER =
            new ObjectMapper(JsonStreams.builder().build());

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    /** Returns a record as an object that {@link JsonFields#as} reads. An empty {@code Optional} is left out. */
    public static ObjectNode object(Record record) {
        ObjectNode object = object();
        for (RecordLayout.Field field : RecordLayout.of(record.getClass()).fields()) {
            Object value = field.read(record);
            (value instanceof Optional<?> optional ? optional : Optional.of(value))
                    .ifPresent(present -> object.set(field.key(), exact(present)));
        }
        return object;
    }

    /** Like {@link #value}, also for records, enums, nodes and arrays. A double stays one, and keeps the sign of zero. */
    public static JsonNode exact(Object value) {
        if (value instanceof Double number) {
            return NODES.numberNode(number);
        } else if (value instanceof double[] numbers) {
            return exact(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof long[] numbers) {
            return exact(Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof List<?> list) {
            return NODES.arrayNode().addAll(Lists.map(list, Json::exact));
        } else if (value instanceof Record record) {
            return object(record);
        }
        return value instanceof JsonNode node
                ? node
                : value(value instanceof Enum<?> constant ? Names.of(constant) : value);
    }

    public static JsonNode number(double value) {
        if (Double.isNaN(value)) {
            return NODES.nullNode();
        }
        if (Double.isInfinite(value)) {
            return NODES.textNode(Numbers.exact(value));
        }
        return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }

    public static ArrayNode numbers(double... values) {
        ArrayNode array = NODES.arrayNode(values.length);
        for (double value : values) {
            array.add(number(value));
        }
        return array;
    }

    /** Returns the node for a value made of booleans, numbers, strings and lists. */
    public static JsonNode value(Object plain) {
        if (plain instanceof List<?> list) {
            return NODES.arrayNode().addAll(Lists.map(list, Json::value));
        }
        if (plain instanceof Long whole) {
            return NODES.numberNode(whole);
        }
        if (plain instanceof Number number) {
            return number(number.doubleValue());
        }
        return plain instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(plain.toString());
    }

    /** Reads what {@link #value} wrote. */
    public static Object plain(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(Json::plain).toList();
        }
        return node.isNumber() ? node.numberValue() : node.isBoolean() ? (Object) node.booleanValue() : node.asText();
    }

    /** Reads what {@link #number} wrote, and refuses anything else. */
    public static double toDouble(JsonNode node) {
        return node.isNumber() ? node.doubleValue() : node.isNull() ? Double.NaN : Double.parseDouble(node.asText());
    }

    /** Reads what {@link #numbers} wrote. */
    public static double[] toDoubles(JsonNode array) {
        return items(array).stream().mapToDouble(Json::toDouble).toArray();
    }

    /** Returns the items of what must be an array. */
    public static List<JsonNode> items(JsonNode array) {
        if (!array.isArray()) {
            throw new IllegalArgumentException("expected a list, but found " + array.getNodeType());
        }
        return array.valueStream().toList();
    }

    /** Returns one line. Unlike a node's {@code toString}, it writes numbers alike on every JDK. */
    public static String compact(JsonNode node) {
        try {
            return MAPPER.writeValueAsString(node);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns indented text that ends with a line feed. */
    public static String pretty(JsonNode node) {
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return MAPPER.writer(printer).writeValueAsString(node) + "\n";
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
