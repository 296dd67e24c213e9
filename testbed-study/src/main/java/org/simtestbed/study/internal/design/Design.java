package org.simtestbed.study.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.LatinHypercube;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/**
 * The points at which some factors are tried.
 *
 * @param points for each point a setting of each target
 * @param correlation the largest between two columns; empty for a crossing
 * @param lines for each point the line of the table that it comes from; none without a table
 */
public record Design(
        DesignOptions.Type type,
        List<Target> targets,
        List<List<Setting>> points,
        OptionalDouble correlation,
        List<Integer> lines) {
    private static final int USUAL_LEVELS = 5;
    private static final int FEWEST_USUAL_POINTS = 17;
    private static final int MOST_LISTED_CHARACTERS = 1_000_000;

    /**
     * Combines the values of some sweeps, and crosses them with the rows of a table if there is one. A hypercube with
     * room for every combination becomes the crossing.
     */
    public static Design of(Optional<DesignTable> table, List<Sweep> sweeps, DesignOptions options) {
        List<Target> listed = table.map(DesignTable::targets).orElse(List.of());
        List<Target> targets = Lists.concat(listed, Lists.map(sweeps, Sweep::target));
        Set<String> seen = new HashSet<>();
        for (Target target : targets) {
            if (!seen.add(target.name())) {
                throw new InputException("'" + target.name() + "' is swept twice"
                        + (listed.contains(target) ? ", since the design's table has it too" : ""));
            }
        }
        int size = size(table, sweeps, options);
        OptionalInt levels = levels(sweeps, options);
        if (levels.isEmpty()) {
            return hypercube(sweeps, targets, size, options.seed());
        }
        List<List<Setting>> combinations = crossing(sweeps, levels.getAsInt());
        return table.isPresent()
                ? tabled(table.get(), combinations, targets)
                : new Design(DesignOptions.Type.CROSSING, targets, combinations, OptionalDouble.empty(), List.of());
    }

    /** Returns the number of points that {@link #of} would give, without making them, and refuses too many. */
    public static int size(Optional<DesignTable> table, List<Sweep> sweeps, DesignOptions options) {
        long factors =
                (long) sweeps.size() + table.map(read -> read.targets().size()).orElse(0);
        Limits.require("the sweep", factors, "factor", Limits.MOST_SWEPT_FACTORS);
        OptionalInt levels = levels(sweeps, options);
        if (levels.isEmpty()) {
            return hypercubePoints(sweeps, options);
        }
        double count = sweeps.stream()
                .mapToDouble(sweep -> taken(sweep, levels.getAsInt()))
                .reduce(table.map(read -> read.rows().size()).orElse(1), (a, b) -> a * b);
        if (count > Limits.MOST_DESIGN_POINTS) {
            throw new InputException("the sweep has " + Numbers.exact(count) + " combinations, and the limit is "
                    + Numbers.count(Limits.MOST_DESIGN_POINTS, "combination")
                    + "; take fewer values, or the design nolh");
        }
        return (int) count;
    }

    /**
     * Returns the settings that make a point.
     *
     * @param fixed what all points share
     * @param describe gives all factors' values under some settings, for the lists whose entries are swept
     */
    public List<Setting> settings(int point, List<Setting> fixed, Function<List<Setting>, List<FactorInfo>> describe) {
        List<Setting> settings = new ArrayList<>(fixed);
        List<Setting> values = points.get(point);
        List<Integer> entries = new ArrayList<>();
        for (int f = 0; f < targets.size(); f++) {
            if (targets.get(f).indices().isEmpty()) {
                settings.add(values.get(f));
            } else {
                entries.add(f);
            }
        }
        List<FactorInfo> before = entries.isEmpty() ? List.of() : describe.apply(List.copyOf(settings));
        Map<String, Object> lists = new LinkedHashMap<>();
        for (int f : entries) {
            String name = targets.get(f).factor().name();
            Setting whole = Names.find("factor", name, before, FactorInfo::name).setting();
            Object list = lists.getOrDefault(name, whole.value());
            lists.put(name, targets.get(f).replace(list, values.get(f).value()));
        }
        lists.forEach((name, list) -> {
            settings.removeIf(setting -> Names.same(setting.name(), name));
            settings.add(new Setting(name, list));
        });
        return settings;
    }

    /** Returns what tells a point from the others in a label: its values, or outside a crossing its number. */
    public String label(int point) {
        return type == DesignOptions.Type.CROSSING ? values(point) : "point " + point;
    }

    /**
     * Makes something of every point.
     *
     * @param admit sees each thing as it is made; its complaint ends the work at once
     * @throws InputException that lists the points which are refused
     */
    public <T> List<T> build(IntFunction<T> make, Consumer<T> admit) {
        List<T> built = new ArrayList<>();
        StringBuilder refusals = new StringBuilder();
        Map<String, InputException> causes = new LinkedHashMap<>();
        int point = 0;
        for (; point < points.size() && refusals.length() < MOST_LISTED_CHARACTERS; point++) {
            T made;
            try {
                made = make.apply(point);
            } catch (InputException e) {
                causes.putIfAbsent(String.valueOf(e.getMessage()), e);
                refusals.append("\n  point " + point + (lines.isEmpty() ? "" : " in row " + lines.get(point)) + " ("
                        + values(point) + "): " + e.getMessage());
                continue;
            }
            admit.accept(made);
            built.add(made);
        }
        if (built.isEmpty() && causes.size() == 1 && lines.size() != 1) {
            throw causes.values().iterator().next();
        }
        int refused = point - built.size();
        if (refused > 0) {
            throw new InputException(
                    (point < points.size() ? "at least " : "") + refused + " of "
                            + Numbers.count(points.size(), "design point") + (refused == 1 ? " is" : " are")
                            + " invalid, so nothing was run:" + refusals,
                    causes.values().iterator().next());
        }
        return built;
    }

    private String values(int point) {
        return String.join(", ", Lists.map(points.get(point), Setting::toString));
    }

    /** Returns how many values a crossing takes from a range, or nothing for a hypercube. */
    private static OptionalInt levels(List<Sweep> sweeps, DesignOptions options) {
        if (options.type() != DesignOptions.Type.NOLH) {
            return OptionalInt.of(options.levels().orElse(USUAL_LEVELS));
        }
        int count = hypercubePoints(sweeps, options);
        return sweeps.stream().mapToDouble(Sweep::size).reduce(1, (a, b) -> a * b) <= count
                ? OptionalInt.of(count)
                : OptionalInt.empty();
    }

    private static int hypercubePoints(List<Sweep> sweeps, DesignOptions options) {
        int count = FEWEST_USUAL_POINTS;
        while (count < 3 * sweeps.size()) {
            count = 2 * count - 1;
        }
        return options.points().orElse(count);
    }

    private static int taken(Sweep sweep, int levels) {
        return (int) (sweep instanceof Sweep.Range ? Math.min(sweep.size(), levels) : sweep.size());
    }

    private static List<List<Setting>> crossing(List<Sweep> sweeps, int levels) {
        List<List<Setting>> points = List.of(List.of());
        for (Sweep sweep : sweeps) {
            List<Object> values = sweep.spread(taken(sweep, levels));
            points = points.stream()
                    .flatMap(point -> values.stream().map(value -> Lists.concat(point, List.of(setting(sweep, value)))))
                    .toList();
        }
        return points;
    }

    private static Design hypercube(List<Sweep> sweeps, List<Target> targets, int count, int seed) {
        // Each effect takes a degree of freedom, as does the mean, and one is left to judge the fit.
        int needed = 2;
        int longestList = 0;
        for (Sweep sweep : sweeps) {
            needed += isNumeric(sweep) ? 1 : (int) sweep.size() - 1;
            longestList = Math.max(longestList, sweep instanceof Sweep.Listed ? (int) sweep.size() : 0);
        }
        needed = Math.max(needed, longestList);
        if (count < needed) {
            throw InputException.about(
                    "points", "a hypercube needs at least " + needed + " for this sweep, but has " + count);
        }
        List<List<Object>> values = Lists.map(sweeps, sweep -> sweep.spread(count));
        double[][] scores = new double[sweeps.size()][];
        Arrays.setAll(scores, f -> scores(values.get(f), isNumeric(sweeps.get(f))));
        int[][] order = LatinHypercube.arrange(
                scores, RandomStream.at(new StreamLayout(seed).resampling(StreamLayout.Resampling.DESIGN_SEARCH, 0)));
        double[][] columns = new double[sweeps.size()][];
        Arrays.setAll(columns, f -> Vectors.of(count, point -> scores[f][order[f][point]]));
        IntFunction<List<Setting>> settings = point -> Lists.of(
                sweeps.size(), f -> setting(sweeps.get(f), values.get(f).get(order[f][point])));
        List<List<Setting>> points = Lists.of(count, settings);
        return new Design(DesignOptions.Type.NOLH, targets, points, correlation(columns), List.of());
    }

    private static Design tabled(DesignTable table, List<List<Setting>> combinations, List<Target> targets) {
        List<List<Setting>> points = new ArrayList<>();
        List<Integer> lines = new ArrayList<>();
        for (DesignTable.Row row : table.rows()) {
            for (List<Setting> combination : combinations) {
                points.add(Lists.concat(row.settings(), combination));
                lines.add(row.line());
            }
        }
        double[][] columns = new double[targets.size()][];
        Arrays.setAll(columns, f -> {
            List<Object> values = Lists.map(points, point -> point.get(f).value());
            return scores(values, areNumbers(values));
        });
        return new Design(DesignOptions.Type.TABLE, targets, points, correlation(columns), lines);
    }

    private static OptionalDouble correlation(double[][] columns) {
        return OptionalDouble.of(LatinHypercube.largestCorrelation(columns));
    }

    /** Returns numbers as they are, and categories by their positions. */
    private static double[] scores(List<Object> values, boolean numeric) {
        List<Object> levels = values.stream().distinct().toList();
        return values.stream()
                .mapToDouble(value -> numeric ? Numbers.parse(value.toString()).orElseThrow() : levels.indexOf(value))
                .toArray();
    }

    private static boolean isNumeric(Sweep sweep) {
        return !(sweep instanceof Sweep.Listed listed) || areNumbers(listed.values());
    }

    private static boolean areNumbers(List<Object> values) {
        return values.stream().allMatch(value -> Numbers.parse(value.toString()).isPresent());
    }

    private static Setting setting(Sweep sweep, Object value) {
        return new Setting(sweep.target().name(), value);
    }
}
