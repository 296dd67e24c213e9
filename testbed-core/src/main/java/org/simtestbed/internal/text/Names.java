package org.simtestbed.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;

/** Matches the names that users type against the valid ones. */
public final class Names {
    private static final int MOST_LISTED = 12;
    private static final int LONGEST_COMPARED = 60;

    private Names() {}

    /**
     * Returns the candidate with that name, in any letter case and with hyphens or spaces for underscores.
     *
     * @param kind what is being named, such as "solver"
     * @throws InputException if there is none; the message has the nearest valid name
     */
    public static <T> T find(String kind, String name, Collection<T> candidates, Function<T, String> nameOf) {
        return Lists.find(candidates, candidate -> nameOf.apply(candidate).equals(name))
                .or(() -> Lists.find(candidates, candidate -> same(nameOf.apply(candidate), name)))
                .orElseThrow(() -> unknown(kind, name, Lists.map(candidates, nameOf)));
    }

    /** Like {@link #find}, for a name that is a key: the complaint has it as its key path. */
    public static <T> T findKey(String kind, String key, Collection<T> candidates, Function<T, String> nameOf) {
        try {
            return find(kind, key, candidates, nameOf);
        } catch (InputException e) {
            throw e.under(List.of(key));
        }
    }

    /** Like {@link #find}, for the id of a problem or a solver. */
    public static <T> T findId(String kind, String id, Collection<T> candidates, Function<T, String> idOf) {
        try {
            return find(kind, id, candidates, idOf);
        } catch (InputException e) {
            throw new InputException(InputException.Kind.UNKNOWN_ID, String.valueOf(e.getMessage()));
        }
    }

    /** Returns the enum constant with that name, as {@link #find} matches it. */
    public static <E extends Enum<E>> E constant(String kind, String name, Class<E> type) {
        return find(kind, name, List.of(type.getEnumConstants()), Names::of);
    }

    /** Returns an enum constant's name as users write it: its {@code toString} if it has one, or else in lower case. */
    public static String of(Enum<?> constant) {
        String text = constant.toString();
        return text.equals(constant.name()) ? text.toLowerCase(Locale.ROOT) : text;
    }

    public static boolean same(String first, String second) {
        return fold(first).equals(fold(second));
    }

    public static InputException unknown(String kind, String name, List<String> valid) {
        String start = "unknown " + kind + " '" + name + "'";
        if (valid.isEmpty()) {
            return new InputException(InputException.Kind.UNKNOWN_NAME, start + "; there are none");
        }
        String typed = fold(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)));
        String nearest = Collections.min(valid, Comparator.comparingInt(other -> remoteness(typed, fold(other))));
        if (distance(typed, fold(nearest)) <= Math.max(2, typed.length() / 3)) {
            return new InputException(InputException.Kind.UNKNOWN_NAME, start + "; did you mean '" + nearest + "'?");
        }
        String all =
                valid.size() > 1 && valid.size() <= MOST_LISTED ? " (valid: " + String.join(", ", valid) + ")" : "";
        return new InputException(InputException.Kind.UNKNOWN_NAME, start + "; the nearest is '" + nearest + "'" + all);
    }

    /** Returns a part of a file name that stands for the text: lower-case ASCII letters, digits and hyphens. */
    public static String slug(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String slug = plain.substring(0, Math.min(plain.length(), 48)).replaceAll("^-|-$", "");
        return slug.isEmpty() ? "unnamed" : slug;
    }

    /** Lists the first so many names and counts the rest, as in "a, b and 3 more". */
    public static String firstFew(List<String> names, int most) {
        return String.join(", ", names.subList(0, Math.min(most, names.size())))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    /** Returns a Java name such as {@code sampleSize} as users and files write it, {@code sample_size}. */
    public static String snakeCase(String javaName) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < javaName.length(); i++) {
            char letter = javaName.charAt(i);
            name.append(letter >= 'A' && letter <= 'Z' ? "_" : "").append(letter);
        }
        return name.toString().toLowerCase(Locale.ROOT);
    }

    /** Returns a name in one form for all the spellings that {@link #same} takes alike. */
    public static String fold(String name) {
        // By way of capitals, so that ß matches SS.
        return name.strip()
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT)
                .replace('-', '_')
                .replace(' ', '_');
    }

    // An abbreviation is nearer than its edit distance says.
    private static int remoteness(String typed, String valid) {
        int distance = distance(typed, valid);
        return typed.length() > 2 && valid.contains(typed) ? Math.min(distance, 2) : distance;
    }

    private static int distance(String first, String second) {
        int[] previous = IntStream.rangeClosed(0, second.length()).toArray();
        for (int i = 0; i < first.length(); i++) {
            int[] row = new int[previous.length];
            row[0] = i + 1;
            for (int j = 0; j < second.length(); j++) {
                int change = previous[j] + (first.charAt(i) == second.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(change, Math.min(row[j], previous[j + 1]) + 1);
            }
            previous = row;
        }
        return previous[second.length()];
    }
}
