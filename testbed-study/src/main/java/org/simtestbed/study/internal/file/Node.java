package org.simtestbed.study.internal.file;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.text.Names;

/** A part of a YAML or JSON document, with the line on which it starts. Scalars stay text until a factor reads them. */
record Node(int line, Kind kind, String text, List<Node> items, List<Field> fields) {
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
        /** Returns the key in one form for all the spellings that {@link Names#same} takes alike. */
        String name() {
            return key.toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
        }

        /** Returns the field as the setting of a factor. */
        Setting setting() {
            if (value.kind == Kind.NOTHING) {
                throw error(line, key + ": it has no value");
            }
            return new Setting(key, value.plain(key));
        }
    }

    static Node scalar(int line, Optional<String> text) {
        return new Node(line, text.isPresent() ? Kind.SCALAR : Kind.NOTHING, text.orElse(""), List.of(), List.of());
    }

    /** Returns the node for a key or a single value as it was read, which must be text within the limits. */
    static Node text(int line, String text) {
        try {
            Limits.require("a key or value", text.length(), "character", Limits.LONGEST_VALUE);
            Limits.requireShortNumbers(text);
        } catch (InputException e) {
            throw e.at("line " + line);
        }
        if (text.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE)) {
            throw error(line, "an escape stands for half a character");
        }
        return scalar(line, Optional.of(text.strip()));
    }

    static Node list(int line, List<Node> items) {
        return new Node(line, Kind.LIST, "", items, List.of());
    }

    static Node mapping(int line, List<Field> fields) {
        Map<String, Field> seen = new HashMap<>();
        for (Field field : fields) {
            Field earlier = seen.put(field.name(), field);
            if (earlier != null) {
                throw error(field.line(), "'" + field.key() + "' is given twice; see line " + earlier.line());
            }
        }
        return new Node(line, Kind.MAPPING, "", List.of(), fields);
    }

    static InputException error(int line, String cause) {
        return new InputException("line " + line + ": " + cause);
    }

    /** Runs work whose complaint is about one of some fields, and puts that field's line, or else this node's, in front. */
    <T> T locating(List<Field> candidates, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
            ToIntFunction<Field> mention = field -> {
                Matcher matcher = Pattern.compile(
                                "(^|[ '])" + Pattern.quote(field.key().toLowerCase(Locale.ROOT)) + "[:' ]")
                        .matcher(message);
                return matcher.find() ? matcher.start() : Integer.MAX_VALUE;
            };
            throw e.at("line "
                    + candidates.stream()
                            .filter(field -> mention.applyAsInt(field) < Integer.MAX_VALUE)
                            .min(Comparator.comparingInt(mention))
                            .map(Field::line)
                            .orElse(line));
        }
    }

    Optional<Field> field(String key) {
        return fields.stream().filter(field -> Names.same(field.key(), key)).findFirst();
    }

    /** Returns the value of a key, which is nothing if the key is absent. */
    Node get(String key) {
        return field(key).map(Field::value).orElse(scalar(line, Optional.empty()));
    }

    /** Returns the fields of what must be a mapping, or nothing at all. */
    List<Field> fieldsOf(String what) {
        return kind == Kind.NOTHING ? List.of() : require(Kind.MAPPING, what).fields;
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
            throw error(
                    line,
                    what + ": expected " + wanted.words + ", but found "
                            + (kind == Kind.SCALAR ? "'" + text + "'" : kind.words));
        }
        return this;
    }

    private Object plain(String key) {
        return kind == Kind.LIST
                ? items.stream().map(item -> item.plain(key)).toList()
                : require(Kind.SCALAR, key).text;
    }
}
