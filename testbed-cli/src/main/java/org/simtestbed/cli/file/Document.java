package org.simtestbed.cli.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.internal.Numbers;
import org.simtestbed.table.TextLines;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Parses YAML or JSON, in any encoding, into {@link Node}s. It builds no object that the text names. */
final class Document {
    private static final int MOST_BYTES = 32 << 20;
    private static final int MOST_NODES = 1_000_000;
    private static final int DEEPEST = 20;

    private int nodes;

    private Document() {}

    static Node read(InputStream in, boolean json) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new InputException("it is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
        }
        TextLines lines = new TextLines(new ByteArrayInputStream(bytes));
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            // Text copied from a web page brings its code fence and no-break spaces.
            text.append(line.startsWith("```") || line.isBlank() ? "" : line.replace('\u00A0', ' '))
                    .append('\n');
        }
        String content = text.toString();
        return json || content.matches("(?s)\\s*\\{\\s*\".*")
                ? new Document().json(content)
                : new Document().yaml(content);
    }

    private Node yaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MOST_BYTES);
        options.setNestingDepthLimit(DEEPEST + 1);
        options.setMaxAliasesForCollections(10_000);
        try {
            org.yaml.snakeyaml.nodes.Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? Node.scalar(1, Optional.empty()) : convert(root, 0);
        } catch (MarkedYAMLException e) {
            String problem = String.valueOf(e.getProblem());
            String context = e.getContext() == null || e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw Node.error(
                    e.getProblemMark().getLine() + 1,
                    "this is not valid YAML: "
                            + (problem.contains("(TAB)")
                                    ? "it is indented with a tab, and YAML needs spaces"
                                    : problem + context));
        } catch (YAMLException e) {
            throw new InputException("this is not valid YAML: " + e.getMessage(), e);
        }
    }

    private Node convert(org.yaml.snakeyaml.nodes.Node node, int depth) {
        int line = node.getStartMark().getLine() + 1;
        count(line, depth);
        if (node instanceof SequenceNode sequence) {
            return Node.list(
                    line,
                    sequence.getValue().stream()
                            .map(item -> convert(item, depth + 1))
                            .toList());
        }
        if (!(node instanceof MappingNode mapping)) {
            return Node.scalar(
                    line,
                    Optional.of(((ScalarNode) node).getValue().strip())
                            .filter(text -> !node.getTag().equals(Tag.NULL)));
        }
        List<Node.Field> fields = new ArrayList<>();
        List<Node.Field> merged = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            Node key = convert(tuple.getKeyNode(), depth + 1).require(Node.Kind.SCALAR, "a key");
            Node value = convert(tuple.getValueNode(), depth + 1);
            if (tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
                value.asList().forEach(source -> merged.addAll(source.fieldsOf("<<")));
            } else {
                fields.add(new Node.Field(key.text(), key.line(), value));
            }
        }
        Set<String> keys = fields.stream().map(Node.Field::key).collect(Collectors.toCollection(HashSet::new));
        merged.stream().filter(field -> keys.add(field.key())).forEach(fields::add);
        return Node.mapping(line, fields);
    }

    private Node json(String text) throws IOException {
        JsonFactory lenient = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        try (JsonParser parser = lenient.createParser(text)) {
            Node root = parser.nextToken() == null ? Node.scalar(1, Optional.empty()) : parse(parser, 0);
            if (parser.nextToken() != null) {
                throw Node.error(
                        parser.currentTokenLocation().getLineNr(), "there is more after the end of the experiment");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw Node.error(
                    place == null ? 1 : place.getLineNr(),
                    "this is not valid JSON: "
                            + e.getOriginalMessage()
                                    .replaceAll("(?s) \\((start marker|for \\w+ starting) at.*|: enable `.*", ""));
        }
    }

    private Node parse(JsonParser parser, int depth) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        count(line, depth);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(parse(parser, depth + 1));
            }
            return Node.list(line, items);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            List<Node.Field> fields = new ArrayList<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                int keyLine = parser.currentTokenLocation().getLineNr();
                parser.nextToken();
                fields.add(new Node.Field(key, keyLine, parse(parser, depth + 1)));
            }
            return Node.mapping(line, fields);
        }
        return Node.scalar(
                line,
                parser.currentToken() == JsonToken.VALUE_NULL
                        ? Optional.empty()
                        : Optional.of(parser.getText().strip()));
    }

    // Aliases can make a small file stand for a huge or an endless one.
    private void count(int line, int depth) {
        if (++nodes > MOST_NODES || depth > DEEPEST) {
            throw Node.error(
                    line,
                    "with its aliases written out, the file is past the limit of " + Numbers.count(MOST_NODES, "value")
                            + " or " + DEEPEST + " levels of nesting");
        }
    }
}
