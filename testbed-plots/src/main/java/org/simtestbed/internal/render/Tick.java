package org.simtestbed.internal.render;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.math.Vectors;
import org.simtestbed.plots.Scale;

/** A labelled place on an axis, after the scale's transformation. */
record Tick(double at, String label) {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final double SLACK = 1e-9;

    /** Returns round ticks, as many as have room. */
    static List<Tick> along(AxisRange range, double length, ToDoubleFunction<String> room) {
        if (!range.axis().categories().isEmpty()) {
            return Lists.of(range.axis().categories().size(), k -> new Tick(k, ""));
        }
        List<Tick> ticks = List.of();
        for (int most = 9; most >= 2; most--) {
            ticks = range.scale() == Scale.LINEAR ? even(range, range.low(), range.high(), most) : powers(range, most);
            if (haveRoom(ticks, length / (range.high() - range.low()), room)) {
                break;
            }
        }
        return ticks;
    }

    /** Returns a number as an axis shows it. */
    static String label(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "∞" : "−∞";
        }
        BigDecimal decimal = new BigDecimal(value).round(new MathContext(14)).stripTrailingZeros();
        return label(decimal, decimal.scale(), Math.abs(value));
    }

    private static String label(BigDecimal value, int decimals, double largest) {
        if (value.signum() == 0 || (largest < 1e7 && largest >= 1e-4)) {
            return String.format(Locale.ROOT, "%,." + (largest < 1e-4 ? 0 : Math.max(0, decimals)) + "f", value)
                    .replace('-', '−');
        }
        int exponent = value.precision() - value.scale() - 1;
        String digits = value.movePointLeft(exponent).stripTrailingZeros().toPlainString();
        String power = Integer.toString(exponent)
                .chars()
                .mapToObj(c -> c == '-' ? "⁻" : RAISED.substring(c - '0', c - '0' + 1))
                .collect(Collectors.joining());
        return (digits + "×10").replaceFirst("^(-?)1×", "$1").replace('-', '−') + power;
    }

    private static List<Tick> even(AxisRange range, double low, double high, int most) {
        double rough = Math.max(
                (high - low) / most, range.axis().traits().contains(Axis.Trait.WHOLE_NUMBERS) ? 1 : Double.MIN_NORMAL);
        BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(StrictMath.log10(rough)));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(multiple -> power.multiply(BigDecimal.valueOf(multiple)).stripTrailingZeros())
                .filter(candidate -> candidate.doubleValue() >= rough * (1 - SLACK))
                .findFirst()
                .orElseThrow();
        long first = (long) Math.ceil(low / step.doubleValue() - SLACK);
        long last = (long) Math.floor(high / step.doubleValue() + SLACK);
        double largest = Math.max(Math.abs(low), Math.abs(high));
        return LongStream.rangeClosed(first, last)
                .limit(2L * most)
                .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)))
                .map(value -> new Tick(range.transform(value.doubleValue()), label(value, step.scale(), largest)))
                .toList();
    }

    private static List<Tick> powers(AxisRange range, int most) {
        double decades = range.high() - range.low();
        if (decades < 1 && range.scale() == Scale.LOG) {
            return even(range, StrictMath.pow(10, range.low()), StrictMath.pow(10, range.high()), most);
        }
        boolean log = range.scale() == Scale.LOG;
        int stride = (int) Math.ceil(decades / most);
        int[] multiples = 3 * decades <= most ? new int[] {1, 2, 5} : new int[] {1};
        int least = log ? -308 : (int) Math.round(StrictMath.log10(range.linearReach())) + stride - 1;
        DoubleStream sizes = IntStream.range(least, 308)
                .filter(exponent -> Math.floorMod(log ? exponent : exponent - least, stride) == 0)
                .boxed()
                .flatMapToDouble(exponent -> Arrays.stream(multiples)
                        .mapToDouble(multiple -> Double.parseDouble(multiple + "e" + exponent)));
        DoubleStream values = log
                ? sizes
                : DoubleStream.concat(DoubleStream.of(0), sizes.flatMap(size -> DoubleStream.of(-size, size)));
        return values.filter(value ->
                        range.transform(value) >= range.low() - SLACK && range.transform(value) <= range.high() + SLACK)
                .sorted()
                .mapToObj(value -> new Tick(range.transform(value), label(value)))
                .toList();
    }

    private static boolean haveRoom(List<Tick> ticks, double lengthPerUnit, ToDoubleFunction<String> room) {
        double[] halves =
                Vectors.of(ticks.size(), k -> room.applyAsDouble(ticks.get(k).label()) / 2);
        return IntStream.range(1, ticks.size())
                .allMatch(
                        k -> (ticks.get(k).at() - ticks.get(k - 1).at()) * lengthPerUnit >= halves[k] + halves[k - 1]);
    }
}
