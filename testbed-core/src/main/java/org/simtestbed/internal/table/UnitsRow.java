package org.simtestbed.internal.table;

import java.util.List;
import java.util.regex.Pattern;
import org.simtestbed.internal.Lists;

/** Recognizes a row of units. */
final class UnitsRow {
    private static final String ONE = "[kcmµμn]?(m|g|s|l)|h|d|t|min|mins|secs?|hrs?|wks?|yrs?|ft|mi|lbs?|pcs|qty|pct"
            + "|(milli)?seconds?|minutes?|hours?|days?|weeks?|months?|years?|shifts?|periods?|met(er|re)s?|miles?|tons?"
            + "|percent|fraction|share|ratio|proportion|probability|count|number|units?|items?|pieces?|parts?|jobs?"
            + "|orders?|calls?|customers?|patients?|people|persons?|entities|vehicles?|servers?|agents?"
            + "|[km]?(usd|eur|gbp|chf|jpy|cny|\\p{Sc})|dollars?|euros?|[kmg]?(wh?|j|pa|hz|b)|°[cf]?|[%‰#]";
    private static final Pattern UNIT = Pattern.compile("(?iu)\\[[^\\[\\]]*]|\\([^()]*\\)|(in )?(1 ?/ ?|per |/)?(" + ONE
            + ")(\\^?[23²³])?(( ?[/*·] ?| per )(" + ONE + ")(\\^?[23²³])?)*[.:]?");
    private static final Pattern NONE = Pattern.compile("(?i)[-–—1]?|n/?a|none");
    private static final Pattern NUMBERS_IN_BRACKETS = Pattern.compile("[\\[(][-+\\d.,; eE]*\\d[.]?[\\])]");
    private static final int LONGEST = 40;

    private UnitsRow() {}

    /** Says whether a row has no number, and at least half of what it says are known units or stands in brackets. */
    static boolean fillRow(List<String> cells) {
        List<String> filled = Lists.filter(cells, cell -> !NONE.matcher(cell).matches());
        long units = filled.stream()
                .filter(cell -> cell.length() <= LONGEST && UNIT.matcher(cell).matches())
                .count();
        if (filled.isEmpty()) {
            // A dash says that a quantity has no unit. A lone one is a missing value.
            return cells.stream().filter("-"::equals).count() > 1 && !cells.contains("1");
        }
        return units > 0
                && 2 * units >= filled.size()
                && filled.stream()
                        .allMatch(cell -> Cells.isName(cell)
                                && !NUMBERS_IN_BRACKETS.matcher(cell).matches());
    }
}
