package org.simtestbed.internal.io;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import org.simtestbed.Numbers;

/** Streams JSON as {@link Json} writes it, without loading the classes of trees. */
public final class JsonStreams {
    private JsonStreams() {}

    public static JsonFactoryBuilder builder() {
        return new JsonFactoryBuilder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE);
    }

    private static void write(double value, JsonGenerator json) throws IOException {
        if (value == (int) value) {
            json.writeNumber((int) value);
        } else if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else if (Double.isNaN(value)) {
            json.writeNull();
        } else {
            json.writeString(Numbers.exact(value));
        }
    }

    public static void writeField(String name, double value, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        write(value, json);
    }

    public static void writeField(String name, double[] values, JsonGenerator json) throws IOException {
        json.writeFieldName(name);
        write(values, json);
    }

    public static void write(double[] values, JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (double value : values) {
            write(value, json);
        }
        json.writeEndArray();
    }
}
