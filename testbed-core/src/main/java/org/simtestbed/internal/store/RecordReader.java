package org.simtestbed.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.JsonStreams;
import org.simtestbed.internal.text.Names;

/** Reads typed values from a stream of JSON. Whatever is not as expected is an IOException. */
final class RecordReader implements Closeable {
    /** The length is limited so that a small file cannot unpack without end. */
    static final JsonFactory FACTORY = JsonStreams.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxDocumentLength(Limits.MOST_RUN_BYTES)
                    .build())
            .build();

    private static final int FIRST_CAPACITY = 1024;

    private final JsonParser json;

    /** Reads the value at which the reader stands. */
    interface Value<T> {
        T read() throws IOException;
    }

    /** The fields of one object. Each supplier has its value once {@link #read} has returned. */
    final class Fields {
        private final Map<String, Field<?>> byName = new HashMap<>();

        <T> Supplier<T> required(String name, Value<T> value) {
            Field<T> field = new Field<>(value, true);
            byName.put(name, field);
            return () -> field.found.orElseThrow();
        }

        <T> Supplier<Optional<T>> optional(String name, Value<T> value) {
            Field<T> field = new Field<>(value, false);
            byName.put(name, field);
            return () -> field.found;
        }

        // Later programs may add fields to the same format version.
        void read() throws IOException {
            require(json.currentToken() == JsonToken.START_OBJECT, "expected an object");
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                Field<?> field = byName.get(name);
                if (field == null) {
                    json.skipChildren();
                } else {
                    field.read();
                }
            }
            for (Field<?> field : byName.values()) {
                require(field.found.isPresent() || !field.required, "a field is missing");
            }
        }
    }

    private static final class Field<T> {
        private final Value<T> value;
        private final boolean required;
        private Optional<T> found = Optional.empty();

        Field(Value<T> value, boolean required) {
            this.value = value;
            this.required = required;
        }

        void read() throws IOException {
            require(found.isEmpty(), "a field is there twice");
            found = Optional.of(value.read());
        }
    }

    RecordReader(InputStream in) throws IOException {
        json = FACTORY.createParser(in);
        json.nextToken();
    }

    static void require(boolean holds, String complaint) throws IOException {
        if (!holds) {
            throw new IOException(complaint);
        }
    }

    /** Says whether reading failed at the limit on the length, which Jackson tells from its others in words only. */
    static boolean isTooLong(IOException failure) {
        return failure instanceof StreamConstraintsException limit
                && limit.getOriginalMessage().startsWith("Document length");
    }

    Fields fields() {
        return new Fields();
    }

    String text() throws IOException {
        require(json.currentToken() == JsonToken.VALUE_STRING, "expected text");
        return json.getText();
    }

    <E extends Enum<E>> E constant(E[] constants) throws IOException {
        String name = text();
        for (E constant : constants) {
            if (Names.of(constant).equals(name)) {
                return constant;
            }
        }
        throw new IOException("a name is unknown");
    }

    long whole(long most) throws IOException {
        require(json.currentToken() == JsonToken.VALUE_NUMBER_INT, "expected a whole number");
        long value = json.getLongValue();
        require(value >= 0 && value <= most, "a number is out of range");
        return value;
    }

    double number() throws IOException {
        if (json.currentToken() == JsonToken.VALUE_NUMBER_FLOAT || json.currentToken() == JsonToken.VALUE_NUMBER_INT) {
            return json.getDoubleValue();
        }
        if (json.currentToken() == JsonToken.VALUE_NULL) {
            return Double.NaN;
        }
        return switch (text()) {
            case "Infinity" -> Double.POSITIVE_INFINITY;
            case "-Infinity" -> Double.NEGATIVE_INFINITY;
            default -> throw new IOException("expected a number");
        };
    }

    double[] numbers(int least, int most) throws IOException {
        require(json.currentToken() == JsonToken.START_ARRAY, "expected a list");
        double[] values = new double[Math.min(Math.max(least, 8), Math.min(most, FIRST_CAPACITY))];
        int count = 0;
        while (json.nextToken() != JsonToken.END_ARRAY) {
            require(count < most, "a list is too long");
            if (count == values.length) {
                values = Arrays.copyOf(values, Math.min(2 * count, most));
            }
            values[count++] = number();
        }
        require(count >= least, "a list is too short");
        return count == values.length ? values : Arrays.copyOf(values, count);
    }

    <T> List<T> list(Value<T> item) throws IOException {
        require(json.currentToken() == JsonToken.START_ARRAY, "expected a list");
        List<T> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            require(items.size() < Limits.MOST_RECOMMENDATIONS, "a list is too long");
            items.add(item.read());
        }
        return items;
    }

    /** Reads to the end of the stream, which is also where gzip tests its checksum. */
    void end() throws IOException {
        require(json.nextToken() == null, "something follows the end");
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
