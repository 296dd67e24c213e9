package org.simtestbed.internal.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.simtestbed.internal.Lists;

/** Finds the delimiter from the first rows of a table. */
final class DelimiterGuess {
    private static final Pattern LONE_DECIMAL_COMMA = Pattern.compile("\\s*[-+−]?\\d+(,\\d+([eE][-+]?\\d+)?)?\\s*");
    // No one writes the integers -0 or 05.
    private static final Pattern SURELY_ONE_NUMBER = Pattern.compile("\\s*+([-−]0,.*|.*,0\\d.*|.*[eE].*)");

    private DelimiterGuess() {}

    static Delimiter of(List<Row> rows) {
        List<String> body = Lists.map(Row.body(rows), Row::text);
        if (most(body, text -> parts(Delimiter.TAB, text) && !text.contains(",\t") && !text.contains(";\t"))) {
            return Delimiter.TAB;
        }
        if (most(body, text -> parts(Delimiter.SEMICOLON, text))) {
            return Delimiter.SEMICOLON;
        }
        Predicate<String> spacedNumbers = text -> parts(Delimiter.SPACE, text)
                && Delimiter.SPACE.split(text).stream()
                        .skip(1)
                        .allMatch(cell -> Cells.isNumber(cell) && !cell.startsWith(",") && !cell.endsWith(","))
                && Delimiter.SPACE.split(text).get(0).matches("[^,]*|[-+−]?\\d+,\\d+");
        if (most(body, spacedNumbers)) {
            return otherThanSpace(rows, body).orElse(Delimiter.SPACE);
        }
        if (body.stream().anyMatch(text -> parts(Delimiter.COMMA, text))) {
            return most(body, text -> LONE_DECIMAL_COMMA.matcher(text).matches())
                    ? oneColumnOrTwo(rows)
                    : Delimiter.COMMA;
        }
        return most(body, text -> parts(Delimiter.SPACE, text)) ? Delimiter.SPACE : Delimiter.NONE;
    }

    // Rows such as 1 234 are two numbers, unless the header or a space that does not break shows them to be one cell.
    private static Optional<Delimiter> otherThanSpace(List<Row> rows, List<String> body) {
        List<String> above = rows.stream()
                .map(Row::text)
                .takeWhile(text -> Cells.isName(
                        Delimiter.SPACE.split(text.replace(',', ' ')).get(0)))
                .toList();
        if (above.isEmpty()) {
            return Optional.empty();
        }
        String header = above.get(above.size() - 1);
        boolean noPlainSpace = body.stream().noneMatch(text -> text.strip().contains(" "));
        // R and pandas leave the name of the index out of the header.
        boolean indexed = Header.startsWithIndex(rows.stream()
                .skip(above.size())
                .filter(row -> !SummaryWords.startsRow(row.text()))
                .map(row -> Delimiter.SPACE.split(row.text()).get(0))
                .toList());
        if (!noPlainSpace && fits(Delimiter.SPACE, header, body)) {
            return Optional.empty();
        }
        if (header.contains(",") && fits(Delimiter.COMMA, header, body)) {
            return Optional.of(Delimiter.COMMA);
        }
        boolean lone = body.stream().allMatch(text -> Cells.isNumber(text.strip()));
        return lone && (noPlainSpace || !indexed) ? Optional.of(Delimiter.NONE) : Optional.empty();
    }

    private static boolean fits(Delimiter delimiter, String header, List<String> body) {
        int names = delimiter.split(header).size();
        return most(body, text -> delimiter.split(text).size() == names);
    }

    // Rows such as 1,5 are two integers or one number with a decimal comma.
    private static Delimiter oneColumnOrTwo(List<Row> rows) {
        List<String> above = rows.stream()
                .map(Row::text)
                .takeWhile(text -> !LONE_DECIMAL_COMMA.matcher(text).matches())
                .toList();
        List<Row> data = rows.subList(above.size(), rows.size());
        if (above.stream()
                .anyMatch(text -> parts(Delimiter.COMMA, text) && !text.strip().contains(" "))) {
            return Delimiter.COMMA;
        }
        if (data.stream().anyMatch(row -> SURELY_ONE_NUMBER.matcher(row.text()).matches())) {
            return Delimiter.NONE;
        }
        if (!above.isEmpty() && parts(Delimiter.COMMA, above.get(above.size() - 1))) {
            return Delimiter.COMMA;
        }
        Row example = Lists.find(data, row -> row.text().contains(",")).orElse(data.get(0));
        throw example.error(
                ": '" + example.text().strip()
                        + "' may be two numbers or one with a decimal comma; say which with --delimiter comma or --decimal comma");
    }

    private static boolean parts(Delimiter delimiter, String text) {
        return delimiter.split(text).size() > 1;
    }

    private static boolean most(List<String> rows, Predicate<String> holds) {
        return 2 * rows.stream().filter(holds).count() > rows.size();
    }
}
