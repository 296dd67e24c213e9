package org.simtestbed.study.internal.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/**
 * A part of a YAML or JSON document, with the line on which it starts. Scalars stay text until a factor reads them.
 *
 * @param path the keys that lead to it, once the whole document has been {@link #placed}
 */
record Node(int line, Kind kind, String text, List<Node> items, List<Field> fields, Supplier<List<String>> path) {
    /** The one factor whose value is other factors. It holds them as a list of name=value. */
    static final String INNER_FACTORS = "inner_factors";

    enum Kind {
        NOTHING("nothing"),
        SCALAR("a single value"),
        LIST("a list"),
        MAPPING("keys with values");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** A key of a mapping with its value. */
    record Field(String key, int line, Node value) {

        /** Returns the field as the setting of a factor. */
        Setting setting() {
            if (value.kind == Kind.NOTHING) {
                throw error(key + ": it has no value");
            }
            return new Setting(key, value.plain(key));
        }

        InputException error(String cause) {
            return error(InputException.Kind.INVALID, cause);
        }

        InputException error(InputException.Kind kind, String cause) {
            return new InputException(kind, cause).under(value.path.get()).atLine(line);
        }

        /** Says whether a complaint is about this field. A swept key may name one entry of its factor, as rates[2] does. */
        boolean isBlamedBy(InputException complaint) {
            return complaint.keyPath().stream()
                    .limit(1)
                    .anyMatch(first -> Names.same(first, key) || Names.same(first, key.replaceFirst("\\[.*", "")));
        }
    }

    static Node nothing(int line) {
        return new Node(line, Kind.NOTHING, "", List.of(), List.of(), List::of);
    }

    /** Returns the node for a key or a single value as it was read, which must be text within the limits. */
    static Node text(int line, String text) {
        try {
            Limits.require("a key or value", text.length(), "character", Limits.LONGEST_VALUE);
            Limits.requireShortNumbers(text);
        } catch (InputException e) {
            throw e.atLine(line);
        }
        if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw invalid(line, "an escape stands for half a character");
        }
        return new Node(line, Kind.SCALAR, text.strip(), List.of(), List.of(), List::of);
    }

    static Node list(int line, List<Node> items) {
        return new Node(line, Kind.LIST, "", items, List.of(), List::of);
    }

    static Node mapping(int line, List<Field> fields) {
        Map<String, Field> seen = new HashMap<>();
        for (Field field : fields) {
            Field earlier = seen.put(Names.fold(field.key), field);
            if (earlier != null) {
                throw invalid(field.line(), "'" + field.key() + "' is given twice; see line " + earlier.line());
            }
        }
        return new Node(line, Kind.MAPPING, "", List.of(), fields, List::of);
    }

    /** Returns the complaint about text that cannot be read as a document. */
    static InputException invalid(int line, String cause) {
        return new InputException(InputException.Kind.SYNTAX, cause).atLine(line);
    }

    /** Returns this document with a path in each node. An alias gets one for each place where it is used. */
    Node placed() {
        return placedAt(path);
    }

    InputException error(String cause) {
        return locate(new InputException(cause));
    }

    /** Puts this node's line and path in front of a complaint. */
    InputException locate(InputException complaint) {
        return complaint.under(path.get()).atLine(line);
    }

    /** Runs work, and gives its complaint this node's place. */
    <T> T locating(Supplier<T> work) {
        return locating(List.of(), work);
    }

    /** Runs work whose complaint may be about one of some fields, and gives it that field's place, or else this node's. */
    <T> T locating(List<Field> candidates, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            Field field =
                    Lists.find(candidates, candidate -> candidate.isBlamedBy(e)).orElseThrow(() -> locate(e));
            throw field.error(e.kind(), String.valueOf(e.getMessage()));
        }
    }

    Optional<Field> field(String key) {
        return Lists.find(fields, field -> Names.same(field.key(), key));
    }

    /** Returns the value of a key, which is nothing if the key is absent. */
    Node get(String key) {
        return field(key).map(Field::value).orElse(nothing(line).placedUnder(path, key));
    }

    /** Returns the fields of what must be a mapping, or nothing at all. */
    List<Field> fieldsOf(String what) {
        return kind == Kind.NOTHING ? List.of() : require(Kind.MAPPING, what).fields;
    }

    /** Returns the fields of what must be a mapping, or nothing at all, as the settings of factors. */
    List<Setting> settingsOf(String what) {
        return Lists.map(fieldsOf(what), Field::setting);
    }

    /** Refuses one of this mapping's keys unless it is among the valid ones. */
    void requireKnown(Field field, List<String> valid) {
        locating(List.of(field), () -> Names.findKey("key", field.key(), valid, key -> key));
    }

    /** Returns the items of a list; anything else is a list of itself. */
    List<Node> asList() {
        return kind == Kind.LIST ? items : kind == Kind.NOTHING ? List.of() : List.of(this);
    }

    /** Returns the text of what must be a single value, if it is there at all. */
    Optional<String> textOf(String what) {
        return kind == Kind.NOTHING ? Optional.empty() : Optional.of(require(Kind.SCALAR, what).text);
    }

    Node require(Kind wanted, String what) {
        if (kind != wanted) {
            throw error(what + ": expected " + wanted.words + ", but found "
                    + (kind == Kind.SCALAR ? "'" + text + "'" : kind.words));
        }
        return this;
    }

    private Object plain(String key) {
        if (kind == Kind.MAPPING && Names.same(key, INNER_FACTORS)) {
            return Lists.map(fields, field -> field.setting().toString());
        }
        return kind == Kind.LIST ? Lists.map(items, item -> item.plain(key)) : require(Kind.SCALAR, key).text;
    }

    private Node placedUnder(Supplier<List<String>> parent, String key) {
        return placedAt(() -> Lists.concat(parent.get(), List.of(key)));
    }

    private Node placedAt(Supplier<List<String>> place) {
        List<Node> placedItems = Lists.of(items.size(), k -> items.get(k).placedUnder(place, Integer.toString(k)));
        List<Field> placedFields =
                Lists.map(fields, field -> new Field(field.key, field.line, field.value.placedUnder(place, field.key)));
        return new Node(line, kind, text, placedItems, placedFields, place);
    }
}
