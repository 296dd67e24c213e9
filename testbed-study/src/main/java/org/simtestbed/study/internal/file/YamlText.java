package org.simtestbed.study.internal.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.text.Names;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/** Reads YAML from the parser's events, since its own tree would fill the memory before a limit could be checked. */
final class YamlText {
    private static final Set<String> NOTHING = Set.of("", "~", "null", "Null", "NULL");
    private static final String MERGE = "<<";

    /** What an alias stands for, with the values and levels that it adds. */
    private record Anchored(Node node, long values, int levels) {}

    private final StreamReader reader;
    private final Parser parser;
    private final Extent extent = new Extent();
    // An anchor is empty while its value is being read.
    private final Map<String, Optional<Anchored>> anchors = new HashMap<>();
    private int aliases;

    private YamlText(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        reader = new StreamReader(YamlTabs.replace(text, options));
        parser = new ParserImpl(reader, options);
    }

    static Node parse(String text) {
        YamlText yaml = new YamlText(text);
        try {
            return yaml.document();
        } catch (MarkedYAMLException e) {
            throw invalid(e.getProblemMark().getLine() + 1, cause(e));
        } catch (ReaderException e) {
            int line = (int) text.chars()
                    .limit(text.indexOf(e.getCodePoint()))
                    .filter(character -> character == '\n')
                    .count();
            throw invalid(line + 1, "it holds the control character " + e.getCodePoint());
        } catch (YAMLException | NumberFormatException e) {
            throw invalid(yaml.reader.getLine() + 1, String.valueOf(e.getMessage()));
        }
    }

    private static String cause(MarkedYAMLException e) {
        String problem = String.valueOf(e.getProblem());
        if (problem.contains("(TAB)")) {
            return YamlTabs.INDENTED;
        }
        return e.getContext() == null || e.getContextMark() == null
                ? problem
                : problem + " (" + e.getContext() + " from line "
                        + (e.getContextMark().getLine() + 1) + ")";
    }

    static InputException invalid(int line, String cause) {
        return Node.invalid(line, "this is not valid YAML: " + cause);
    }

    private Node document() {
        Node root = Node.nothing(1);
        skip(Event.ID.StreamStart);
        while (skip(Event.ID.DocumentStart)) {
            Node next = value(0);
            if (root.kind() != Node.Kind.NOTHING && next.kind() != Node.Kind.NOTHING) {
                throw Node.invalid(next.line(), "a second document starts here, and a file holds one experiment");
            }
            root = next.kind() == Node.Kind.NOTHING ? root : next;
            skip(Event.ID.DocumentEnd);
        }
        return root;
    }

    private Node value(int depth) {
        NodeEvent event = (NodeEvent) parser.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), line, depth);
        }
        String anchor = event.getAnchor();
        if (anchor != null) {
            anchors.put(anchor, Optional.empty());
        }
        long before = extent.values();
        extent.add(line, 1, depth);
        Node node = event instanceof ScalarEvent scalar
                ? scalar(scalar, line)
                : collection((CollectionStartEvent) event, line, depth);
        if (anchor != null && anchors.getOrDefault(anchor, Optional.empty()).isEmpty()) {
            anchors.put(anchor, Optional.of(new Anchored(node, extent.values() - before, levels(node))));
        }
        return node;
    }

    private Node alias(String name, int line, int depth) {
        if (++aliases > Limits.MOST_ALIASES) {
            throw Limits.passed("the use of aliases", Limits.MOST_ALIASES, "time")
                    .atLine(line);
        }
        Optional<Anchored> anchor = anchors.get(name);
        if (anchor == null) {
            throw invalid(line, "the alias *" + name + " has no anchor &" + name + " before it");
        }
        Anchored target = anchor.orElseThrow(() ->
                Node.invalid(line, "the alias *" + name + " stands inside itself, so its nesting is past the limit"));
        extent.add(line, target.values(), depth + target.levels());
        return target.node();
    }

    private static Node scalar(ScalarEvent event, int line) {
        requireNoTag(event.getTag(), Tag.STR, line);
        return isBare(event) && NOTHING.contains(event.getValue())
                ? Node.nothing(line)
                : Node.text(line, event.getValue());
    }

    private Node collection(CollectionStartEvent event, int line, int depth) {
        boolean mapping = event.is(Event.ID.MappingStart);
        requireNoTag(event.getTag(), mapping ? Tag.MAP : Tag.SEQ, line);
        if (mapping) {
            return mapping(line, depth);
        }
        List<Node> items = new ArrayList<>();
        while (!skip(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        return Node.list(line, items);
    }

    private Node mapping(int line, int depth) {
        List<Node.Field> fields = new ArrayList<>();
        List<Node.Field> merges = new ArrayList<>();
        while (!skip(Event.ID.MappingEnd)) {
            boolean merge = parser.peekEvent() instanceof ScalarEvent key
                    && isBare(key)
                    && key.getValue().equals(MERGE);
            Node key = value(depth + 1).require(Node.Kind.SCALAR, "a key");
            (merge ? merges : fields).add(new Node.Field(key.text(), key.line(), value(depth + 1)));
        }
        Set<String> names =
                fields.stream().map(field -> Names.fold(field.key())).collect(Collectors.toCollection(HashSet::new));
        for (Node source : Node.mapping(line, merges).get(MERGE).asList()) {
            source.fieldsOf(MERGE).stream()
                    .filter(field -> names.add(Names.fold(field.key())))
                    .forEach(fields::add);
        }
        return Node.mapping(line, fields);
    }

    private boolean skip(Event.ID kind) {
        boolean found = parser.checkEvent(kind);
        if (found) {
            parser.getEvent();
        }
        return found;
    }

    private static boolean isBare(ScalarEvent event) {
        return event.isPlain() && event.getTag() == null;
    }

    // Any tag but the one that changes nothing would ask for a meaning which is not given to it.
    private static void requireNoTag(@Nullable String tag, Tag harmless, int line) {
        if (tag != null && !tag.equals(harmless.getValue())) {
            String advice = "remove it, or put text that starts with ! in quotes";
            throw Node.invalid(line, "the tag " + tag.replace(Tag.PREFIX, "!!") + " is not supported; " + advice);
        }
    }

    private static int levels(Node node) {
        int levels = 0;
        for (Node item : node.items()) {
            levels = Math.max(levels, 1 + levels(item));
        }
        for (Node.Field field : node.fields()) {
            levels = Math.max(levels, 1 + levels(field.value()));
        }
        return levels;
    }
}
