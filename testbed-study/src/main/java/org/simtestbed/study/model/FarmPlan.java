package org.simtestbed.study.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Domain;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.design.Design;
import org.simtestbed.study.internal.design.DesignOptions;
import org.simtestbed.study.internal.design.DesignTable;
import org.simtestbed.study.internal.design.Sweep;
import org.simtestbed.study.internal.design.Tally;
import org.simtestbed.study.internal.design.Target;

/** A problem with a design over its factors and its decision variables, which go by x1, x2 and so on. */
record FarmPlan(ProblemEntry base, Design design, List<Farm.Point> points, List<String> remarks) {
    private static final Pattern VARIABLE = Pattern.compile("(?i)x([1-9]\\d{0,8})");

    /**
     * Builds the design and checks every point.
     *
     * @param problem makes the problem with some factors changed, beside those that are fixed
     * @param sweeps each as NAME=VALUES
     * @param reader reads the design's table, if it has one
     * @param x the solution, but for the variables that are swept; by default each point's initial one
     */
    static FarmPlan of(
            Function<List<Setting>, ProblemEntry> problem,
            ProblemEntry base,
            List<Setting> fixed,
            List<Setting> sweeps,
            DesignOptions options,
            TableReader reader,
            Optional<double[]> x) {
        List<FactorInfo> known = Lists.concat(base.factors(), variables(base).toList());
        Optional<DesignTable> table = options.fileIn(Path.of("")).map(file -> DesignTable.read(file, reader, known));
        if (table.isEmpty() && sweeps.isEmpty()) {
            throw new InputException(
                    "name the factors with --sweep NAME=VALUES, or give their table with --design FILE");
        }
        Design design = Options.at(
                sweeps.isEmpty() ? "design" : "sweep",
                () -> Design.of(table, Lists.map(sweeps, sweep -> read(sweep, known)), options));
        Set<String> variables = variables(base).map(FactorInfo::name).collect(Collectors.toSet());
        UnaryOperator<List<Setting>> factorsOf =
                settings -> Lists.filter(settings, setting -> !variables.contains(setting.name()));
        IntFunction<Farm.Point> make = point -> {
            List<Setting> settings = design.settings(
                    point, fixed, some -> problem.apply(factorsOf.apply(some)).factors());
            ProblemEntry entry = problem.apply(factorsOf.apply(settings));
            double[] solution = x.orElseGet(entry.definition()::initialSolution).clone();
            design.points().get(point).stream()
                    .filter(setting -> variables.contains(setting.name()))
                    .forEach(setting -> assign(solution, setting));
            return point(entry, solution);
        };
        Tally tally = new Tally();
        List<Farm.Point> points = design.build(make, point -> tally.add(point.problem()));
        return new FarmPlan(
                base, design, points, table.map(DesignTable::remarks).orElse(List.of()));
    }

    private static Stream<FactorInfo> variables(ProblemEntry problem) {
        Domain domain = problem.definition().domain();
        List<FactorInfo> factors = problem.factors();
        return IntStream.range(0, domain.dimension())
                .mapToObj(i -> new FactorInfo(
                        "x" + (i + 1), domain.isInteger(i) ? "whole number" : "number", "", "", Optional.empty()))
                .filter(variable -> factors.stream().noneMatch(own -> Names.same(own.name(), variable.name())));
    }

    private static Sweep read(Setting sweep, List<FactorInfo> known) {
        Matcher variable = VARIABLE.matcher(sweep.name());
        if (variable.matches() && known.stream().noneMatch(factor -> Names.same(factor.name(), sweep.name()))) {
            throw new InputException(sweep.name() + ": the problem has fewer variables than " + variable.group(1));
        }
        Target target = Target.of(sweep.name(), known);
        if (sweep.value() instanceof List<?> listed) {
            return Sweep.over(target, List.copyOf(listed));
        }
        String text = sweep.text();
        Limits.requireShortNumbers(text);
        if (text.contains("..") && !target.factor().type().contains("text")) {
            return Sweep.range(target, text);
        }
        // Commas inside brackets belong to a list that is one value.
        List<Object> values = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.length() && !text.isEmpty(); i++) {
            char character = i < text.length() ? text.charAt(i) : ',';
            depth += character == '[' ? 1 : character == ']' ? -1 : 0;
            if (character == ',' && (depth == 0 || i == text.length())) {
                values.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        return Sweep.over(target, values);
    }

    private static void assign(double[] x, Setting variable) {
        int position = Integer.parseInt(variable.name().substring(1)) - 1;
        if (position >= x.length) {
            throw new InputException(variable.name() + ": the solution has only " + Numbers.count(x.length, "value"));
        }
        x[position] = Numbers.parse(variable.text())
                .orElseThrow(() -> new InputException(
                        variable.name() + ": expected one number, but found '" + variable.text() + "'"));
    }

    private static Farm.Point point(ProblemEntry problem, double[] x) {
        problem.definition().domain().violation(x).ifPresent(cause -> {
            throw new InputException("x is not a solution of " + problem.label() + ": " + cause);
        });
        try {
            problem.problem().prepare(x.clone());
        } catch (IllegalArgumentException e) {
            throw new InputException(problem.label() + " cannot be simulated there: " + e.getMessage(), e);
        }
        return new Farm.Point(problem, x);
    }
}
