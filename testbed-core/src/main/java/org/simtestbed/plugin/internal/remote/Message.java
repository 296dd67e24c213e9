package org.simtestbed.plugin.internal.remote;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.Encodings;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.io.JsonFields;

/** One line of the protocol: a JSON object with a type. {@link Messages} has the fields of the longer ones. */
final class Message extends JsonFields {
    private static final ObjectReader READER = Json.MAPPER
            .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION);

    private Message(JsonNode node, Function<String, InputException> complaint) {
        super(node, complaint);
    }

    static Message parse(byte[] line, Function<String, InputException> complaint) {
        String cause = "";
        try {
            // Given bytes, the parser would guess at other encodings and let some broken characters pass.
            JsonNode node = READER.readTree(Encodings.decode(line, StandardCharsets.UTF_8));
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

    String type() {
        return text("type");
    }

    Message require(String type) {
        if (!type().equals(type)) {
            throw wrong("type", "'" + type + "'", node.path("type"));
        }
        return this;
    }
}
