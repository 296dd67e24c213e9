package org.simtestbed.plugin;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.Names;
import org.simtestbed.random.RandomStream;

/** One JSON object of the protocol. Whatever is missing or of the wrong kind becomes a complaint in plain words. */
final class Message {
    private static final int LONGEST_QUOTE = 200;
    private static final ObjectReader READER = Json.MAPPER
            .reader()
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION);
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private final JsonNode node;
    private final Function<String, InputException> complaint;

    private Message(JsonNode node, Function<String, InputException> complaint) {
        this.node = node;
        this.complaint = complaint;
    }

    static Message parse(byte[] line, Function<String, InputException> complaint) {
        String cause = "";
        try {
            // Given bytes, the parser would guess at other encodings and let some broken characters pass.
            JsonNode node = READER.readTree(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(line))
                    .toString());
            if (node.isObject()) {
                return new Message(node, complaint);
            }
        } catch (CharacterCodingException e) {
            cause = " in UTF-8";
        } catch (StreamConstraintsException e) {
            cause = " within the limits on nesting and on the length of numbers";
        } catch (JsonProcessingException e) {
            cause = e.getOriginalMessage().startsWith("Duplicate") ? " with each key once" : "";
        }
        throw complaint.apply(
                "expected a JSON object" + cause + ", but found " + quote(new String(line, StandardCharsets.UTF_8)));
    }

    /** Starts a message to send. */
    static ObjectNode of(String type) {
        return Json.object().put("type", type);
    }

    /** Returns numbers to send. Unlike {@link Json#numbers} it keeps the sign of zero. */
    static ArrayNode array(double... values) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode(values.length);
        Arrays.stream(values).forEach(array::add);
        return array;
    }

    static ArrayNode array(int length, IntToDoubleFunction value) {
        return array(IntStream.range(0, length).mapToDouble(value).toArray());
    }

    static ArrayNode state(RandomStream random) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        Arrays.stream(random.state()).forEach(array::add);
        return array;
    }

    String type() {
        return text("type");
    }

    Message require(String type) {
        if (!type().equals(type)) {
            throw wrong("type", "'" + type + "'", node.path("type"));
        }
        return this;
    }

    InputException complain(String cause) {
        return complaint.apply(cause);
    }

    List<String> keys() {
        return node.propertyStream().map(Map.Entry::getKey).toList();
    }

    boolean has(String key) {
        return node.hasNonNull(key);
    }

    /** Returns a value made of booleans, numbers, strings and lists. */
    Object plain(String key) {
        requirePlain(key, node.path(key));
        return Json.plain(node.path(key));
    }

    String text(String key) {
        return text(key, node.path(key));
    }

    String text(String key, String otherwise) {
        return has(key) ? text(key) : otherwise;
    }

    <E extends Enum<E>> E constant(String key, E otherwise) {
        try {
            return has(key) ? Names.constant(key, text(key), otherwise.getDeclaringClass()) : otherwise;
        } catch (PluginFailure e) {
            throw e;
        } catch (InputException e) {
            throw complain(String.valueOf(e.getMessage()));
        }
    }

    boolean flag(String key) {
        if (!node.path(key).isBoolean()) {
            throw wrong(key, "true or false", node.path(key));
        }
        return node.path(key).booleanValue();
    }

    boolean flag(String key, boolean otherwise) {
        return has(key) ? flag(key) : otherwise;
    }

    double number(String key) {
        return number(key, node.path(key));
    }

    /** Returns a number that may be infinite, but not NaN. */
    double bound(String key, double otherwise) {
        if (has(key) && Double.isNaN(number(key))) {
            throw wrong(key, "a number", node.path(key));
        }
        return has(key) ? number(key) : otherwise;
    }

    double finite(String key) {
        if (!Double.isFinite(number(key))) {
            throw wrong(key, "a finite number", node.path(key));
        }
        return number(key);
    }

    /** Returns so many finite numbers. */
    double[] point(String key, int dimension) {
        double[] x = numbers(key, dimension);
        if (!Arrays.stream(x).allMatch(Double::isFinite)) {
            throw wrong(key, "finite numbers", node.path(key));
        }
        return x;
    }

    long whole(String key, long least, long most) {
        return whole(key, node.path(key), least, most);
    }

    double[] numbers(String key) {
        return items(key, node.path(key)).mapToDouble(item -> number(key, item)).toArray();
    }

    double[] numbers(String key, int length) {
        return numbers(key, node.path(key), length);
    }

    List<double[]> rows(String key, int length) {
        return items(key, node.path(key)).map(row -> numbers(key, row, length)).toList();
    }

    /** Returns whole numbers from 0 to a limit; none if the key is absent. */
    int[] indices(String key, int most) {
        return optionalItems(key)
                .mapToInt(item -> (int) whole(key, item, 0, most))
                .toArray();
    }

    /** Returns texts; none if the key is absent. */
    List<String> texts(String key) {
        return optionalItems(key).map(item -> text(key, item)).toList();
    }

    /** Returns nested objects; none if the key is absent. */
    List<Message> objects(String key) {
        return optionalItems(key).map(item -> new Message(item, complaint)).toList();
    }

    private void requirePlain(String key, JsonNode value) {
        if (value.isObject() || value.isNull()) {
            throw wrong(key, "a number, a text, true, false or a list of them", value);
        }
        value.forEach(item -> requirePlain(key, item));
    }

    private Stream<JsonNode> optionalItems(String key) {
        return has(key) ? items(key, node.path(key)) : Stream.empty();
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
        if (!value.canConvertToLong()
                || number != Math.rint(number)
                || value.longValue() < least
                || value.longValue() > most) {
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

    private InputException wrong(String key, String expected, JsonNode found) {
        return complain(key + ": expected " + expected + ", but found "
                + (found.isMissingNode() ? "nothing" : quote(found.isTextual() ? found.asText() : found.toString())));
    }

    private static String quote(String text) {
        String line = text.strip();
        String start = line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "..." : line;
        return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
    }
}
