package org.simtestbed.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The words with which simulators, spreadsheets and people label a row of statistics. */
final class SummaryWords {
    /** How surely a label names a statistic. */
    enum Match {
        NO,
        /** Such as "max", which could also name a system. */
        POSSIBLE,
        CLEAR
    }

    private static final int LONGEST = 60;
    private static final Set<String> CLEAR = words("""
            mean means average averages avg ave total totals subtotal grandtotal sum std stdev stddev stdv stdevp
            stderr deviation variance halfwidth hw ci confidence summary statistics
            mittelwert durchschnitt summe gesamt ergebnis gesamtergebnis standardabweichung stabw varianz
            moyenne somme écart media promedio suma soma somma totale desviación desvio deviazione varianza
            gemiddelde totaal średnia razem среднее итого всего сумма 平均 平均值 合計 合计 总计 標準偏差 标准差 평균 합계""");
    private static final Set<String> POSSIBLE = words("""
            min minimum max maximum median mode range count n all overall sd se sem var cv dev error half sigma
            lower upper lcl ucl percentile quartile quantile qu q p iqr skewness kurtosis margin μ σ""");
    private static final Set<String> BESIDE = words("""
            standard st grand sample population width length interval level limit bound of the over across value
            values replications reps runs low high conf err nd rd th s t type típica estándar padrão""");
    private static final Pattern ROW_START =
            Pattern.compile("[\"#,;\\s]*+((?:[\\d.]+ ?%|\\d(?=st|nd|rd))?[^,;\\t\"\\d]*).*");

    private SummaryWords() {}

    /** Judges a whole label, such as "Std. Dev.", "95% half-width" or "25%". */
    static Match of(String label) {
        if (label.length() > LONGEST) {
            return Match.NO;
        }
        List<String> words = split(label);
        if (!words.stream()
                .allMatch(word -> CLEAR.contains(word) || POSSIBLE.contains(word) || BESIDE.contains(word))) {
            return Match.NO;
        }
        boolean pair = words.size() > 1
                && words.stream().anyMatch(Set.of("half", "dev", "error", "err")::contains)
                && words.stream().anyMatch(BESIDE::contains);
        // Without a percent sign, a number tells one system from another, as in "mean 5" and "mean 10".
        boolean numbered = label.chars().anyMatch(Character::isDigit) && !label.contains("%");
        if (!numbered && (pair || words.stream().anyMatch(CLEAR::contains))) {
            return Match.CLEAR;
        }
        return label.contains("%") || words.stream().anyMatch(word -> !BESIDE.contains(word))
                ? Match.POSSIBLE
                : Match.NO;
    }

    /** Says whether some word of a label clearly names a statistic, as in "Mean of runs 1 to 6". */
    static boolean isMentionedIn(String label) {
        return label.length() <= LONGEST && split(label).stream().anyMatch(CLEAR::contains);
    }

    /** Says whether a row starts with the name of a statistic, whatever parts its cells. */
    static boolean startsRow(String text) {
        Matcher start = ROW_START.matcher(text.substring(0, Math.min(text.length(), LONGEST)));
        return start.matches() && of(start.group(1)) != Match.NO;
    }

    private static List<String> split(String label) {
        String plain = Normalizer.normalize(label.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2"), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
        return Arrays.stream(plain.split("\\P{L}+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static Set<String> words(String list) {
        return split(list).stream().collect(Collectors.toUnmodifiableSet());
    }
}
