package org.simtestbed.study.internal.logs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.TextLines;
import org.simtestbed.solver.Recommendation;

/**
 * Reads a {@code .dat} file of IOHprofiler. Each run starts with the header again, and has the evaluations that
 * improved, and then its last one, however bad.
 */
final class IohLog {
    private static final Pattern HEADER = Pattern.compile("(?i)\"?evaluations\"?([\\s,;]+)\"?raw_y\\b.*");
    private static final Pattern OTHER_COLUMN = Pattern.compile("(?iu)run|run_id|solver|problem");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)[-+]?(nan(\\(ind\\))?|inf)|none");

    private IohLog() {}

    /** Says whether a text with these first lines is such a file, and not a table that has a column of runs. */
    static boolean starts(List<String> lines) {
        return lines.stream()
                .filter(HEADER.asMatchPredicate())
                .limit(1)
                .anyMatch(header -> Stream.of(header.split("[\\s,;\"]+")).noneMatch(OTHER_COLUMN.asMatchPredicate()));
    }

    static Log read(TextLines lines, ProblemEntry problem, ImportOptions options, Remarks remarks) throws IOException {
        remarks.say("read as IOHprofiler's data, with a run under each header");
        remarks.say(options.costOfEvaluation());
        List<Log.Row> rows = new ArrayList<>();
        List<String> names = List.of();
        int[] positions = new int[0];
        String separator = "";
        int run = -1;
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = LogFormats.plain(line).replaceFirst("(?<![,;])[,;]++$", "");
            Matcher header = HEADER.matcher(text);
            try {
                if (lines.number() > Limits.MOST_TABLE_LINES) {
                    throw Limits.passed("the table", Limits.MOST_TABLE_LINES, "line");
                } else if (header.matches()) {
                    String gap = header.group(1).strip();
                    separator = gap.isEmpty() ? "\\s+" : gap.substring(0, 1);
                    names = cells(text, separator);
                    positions = positions(names, problem);
                    run++;
                } else if (run < 0 && text.matches("\\d++[\\s,;]++[-\\d].*")) {
                    throw new InputException("an evaluation stands above the first header 'evaluations raw_y ...'");
                } else if (run >= 0 && !text.matches("[,;\\s]*")) {
                    rows.add(row(lines.number(), cells(text, separator), names, positions, problem, run));
                }
            } catch (InputException e) {
                throw e.at("row " + lines.number()).onLine(lines.number());
            }
        }
        rows.stream()
                .filter(row -> !row.hasSolution())
                .forEach(row -> remarks.add("row", "without a finite objective" + Log.NEVER_RECOMMENDED, row.line()));
        boolean evaluations = options.evaluations().orElse(true);
        return new Log(rows, evaluations ? Optional.of(new Log.Objective("raw_y", false)) : Optional.empty());
    }

    private static int[] positions(List<String> names, ProblemEntry problem) {
        List<String> lower = Lists.map(names, name -> name.toLowerCase(Locale.ROOT));
        int[] positions = IntStream.range(0, names.size())
                .map(i -> lower.indexOf("x" + i))
                .takeWhile(position -> position >= 0)
                .toArray();
        if (positions.length == 0) {
            throw new InputException("IOHprofiler did not store the solutions, and they are needed to post-replicate;"
                    + " run it again with ioh.logger.Analyzer(store_positions=True)");
        }
        Solutions.requireDimension(positions.length, problem);
        return positions;
    }

    private static Log.Row row(
            int line, List<String> cells, List<String> names, int[] positions, ProblemEntry problem, int run) {
        if (cells.size() != names.size()) {
            throw new InputException(
                    "it has " + Numbers.count(cells.size(), "cell") + ", but its header has " + names.size());
        }
        long budget = Log.whole(names.get(0), number(cells.get(0), names.get(0)));
        boolean valued = !NO_VALUE.matcher(cells.get(1)).matches();
        double[] x = Arrays.stream(valued ? positions : new int[0])
                .mapToDouble(position -> number(cells.get(position), names.get(position)))
                .toArray();
        double value = valued ? number(cells.get(1), names.get(1)) : Double.NaN;
        return new Log.Row(line, problem, "IOHprofiler", Integer.toString(run), new Recommendation(budget, x), value);
    }

    private static List<String> cells(String text, String separator) {
        Limits.requireShortNumbers(text);
        return Stream.of(text.replace("\"", "").split(separator))
                .map(String::strip)
                .toList();
    }

    private static double number(String cell, String column) {
        return Log.finite(column, cell, Numbers.parse(cell));
    }
}
