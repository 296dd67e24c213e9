package org.simtestbed.study.internal.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.simtestbed.internal.Limits;

/** Reads JSON, with comments and trailing commas. */
record JsonText(JsonParser parser, Extent extent) {
    static Node parse(String text) throws IOException {
        JsonFactory lenient = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                // The parser's own limits give way to ours, which are those of YAML too.
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNumberLength(Limits.LONGEST_LINE)
                        .maxNameLength(Limits.LONGEST_LINE)
                        .build())
                .build();
        try (JsonParser parser = lenient.createParser(text)) {
            return new JsonText(parser, new Extent()).document();
        }
    }

    private Node document() throws IOException {
        try {
            Node root = parser.nextToken() == null ? Node.nothing(1) : value(0);
            if (parser.nextToken() != null) {
                throw Node.invalid(line(), "there is more after the end of the experiment");
            }
            return root;
        } catch (JsonProcessingException e) {
            int line = Objects.requireNonNullElse(e.getLocation(), parser.currentLocation())
                    .getLineNr();
            String cause =
                    e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting) at.*|: enable `.*", "");
            throw Node.invalid(line, "this is not valid JSON: " + cause);
        }
    }

    private Node value(int depth) throws IOException {
        int line = line();
        extent.add(line, 1, depth);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(depth + 1));
            }
            return Node.list(line, items);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            List<Node.Field> fields = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Node key = value(depth + 1);
                parser.nextToken();
                fields.add(new Node.Field(key.text(), key.line(), value(depth + 1)));
            }
            return Node.mapping(line, fields);
        }
        return parser.currentToken() == JsonToken.VALUE_NULL ? Node.nothing(line) : Node.text(line, parser.getText());
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
