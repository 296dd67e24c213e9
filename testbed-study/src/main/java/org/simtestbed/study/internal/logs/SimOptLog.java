package org.simtestbed.study.internal.logs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.TextLines;
import org.simtestbed.solver.Recommendation;

/** Reads the text that SimOpt's {@code ProblemSolver.log_experiment_results} writes, or several joined. */
final class SimOptLog {
    static final String ROUNDED = "SimOpt rounds these solutions to 4 decimals";

    private static final Pattern FIELD = Pattern.compile("([^:]+):(.*)");
    private static final Pattern COUNT = Pattern.compile("(\\d{1,9}) macroreplications were run\\.");
    private static final Pattern RUN = Pattern.compile("Macroreplication (\\d{1,9})");
    // Without post-replications, all of a run's recommendations stand on one line.
    private static final Pattern RECOMMENDATION =
            Pattern.compile("\\s*+(\\S++)\\s++Recommended Solution:\\s*+(\\((?:[^()]|\\([^()]*+\\))*+\\)).*+");

    private final Problems problems;
    private final Remarks remarks;
    private final List<Log.Row> rows = new ArrayList<>();
    private final Set<List<String>> runs = new HashSet<>();
    private final List<Setting> factors = new ArrayList<>();
    private String problemName = "";
    private String solver = "";
    private String run = "";
    private boolean inFactors;
    private int runsToCome;
    private @Nullable ProblemEntry problem;

    private SimOptLog(Problems problems, Remarks remarks) {
        this.problems = problems;
        this.remarks = remarks;
    }

    /** Says whether a text with these first lines is such a log. */
    static boolean starts(List<String> lines) {
        return Stream.of("Problem:", "Solver:", "Model Factors:")
                .allMatch(start -> lines.stream().anyMatch(line -> line.startsWith(start)));
    }

    /** Says whether a text with these first lines is the log of a group of experiments, which has no solutions. */
    static boolean startsGroup(List<String> lines) {
        return lines.contains("Problems:") && lines.contains("Model Factors:");
    }

    static Log read(TextLines lines, Problems problems, Remarks remarks) throws IOException {
        remarks.say("read as SimOpt's results log; " + ROUNDED);
        SimOptLog log = new SimOptLog(problems, remarks);
        for (String line = lines.next(); line != null; line = lines.next()) {
            try {
                log.take(LogFormats.plain(line), lines.number());
            } catch (InputException e) {
                throw e.at("line " + lines.number());
            }
        }
        log.requireAllRuns();
        if (log.rows.isEmpty()) {
            throw new InputException("it has no recommended solutions; run the experiment before writing its log");
        }
        return new Log(log.rows, Optional.empty());
    }

    private void take(String text, int line) {
        Limits.requireShortNumbers(text);
        Matcher count = COUNT.matcher(text);
        if (count.matches()) {
            runsToCome = Integer.parseInt(count.group(1));
        }
        Matcher field = FIELD.matcher(text);
        if (!field.matches()) {
            return;
        }
        String key = field.group(1).strip();
        String value = field.group(2).strip();
        Matcher number = RUN.matcher(key);
        if (key.equals("Problem")) {
            requireAllRuns();
            problemName = value;
            problem = null;
            run = "";
            factors.clear();
        } else if (key.equals("Solver")) {
            solver = value;
        } else if (key.endsWith(" Factors")) {
            inFactors = !key.equals("Solver Factors");
        } else if (inFactors) {
            factors.add(new Setting(key, value));
        } else if (number.matches()) {
            // It counts from 1, which needs no remark.
            run = Integer.toString(Integer.parseInt(number.group(1)) - 1);
        } else if (key.equals("Budget")) {
            Stream.of(value.split("Budget:", -1)).forEach(part -> recommendation(part, line));
        } else if (text.contains("Recommended Solution")) {
            throw new InputException("a recommended solution has no budget");
        }
    }

    private void recommendation(String text, int line) {
        Matcher parts = RECOMMENDATION.matcher(text);
        if (!parts.matches() || run.isEmpty()) {
            throw new InputException("expected a budget and a recommended solution under a macroreplication;"
                    + " the log may be cut off");
        }
        boolean starts = problem == null || !rows.get(rows.size() - 1).run().equals(run);
        if (problem == null) {
            problem = problems.stated(problemName, "", List.copyOf(factors), remarks);
        }
        if (starts && !runs.add(List.of(problem.label(), solver, run))) {
            throw new InputException("this run of " + solver + " is given twice; give each solver a name of its own");
        }
        runsToCome -= starts ? 1 : 0;
        long budget = Log.whole("the budget", Numbers.parse(parts.group(1)).orElse(Double.NaN));
        double[] x = Solutions.parse(parts.group(2), problem);
        rows.add(new Log.Row(line, problem, solver, run, new Recommendation(budget, x), Double.NaN));
    }

    private void requireAllRuns() {
        if (runsToCome > 0) {
            throw new InputException(
                    "the log lacks " + runsToCome + " of the runs that it announces; it may be cut off");
        }
    }
}
