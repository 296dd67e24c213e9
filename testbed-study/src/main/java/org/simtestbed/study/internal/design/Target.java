package org.simtestbed.study.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** What a sweep changes: a factor, or one entry of a list factor, counted from 1 as in {@code rates[2]}. */
public record Target(FactorInfo factor, List<Integer> indices) {
    private static final Pattern ENTRY = Pattern.compile("(.*)\\[\\s*(\\d{1,9})\\s*]");

    /** Returns the target that a user typed, among some factors. */
    public static Target of(String typed, List<FactorInfo> factors) {
        List<Integer> indices = new ArrayList<>();
        String name = typed.strip();
        for (Matcher entry = ENTRY.matcher(name);
                indices.size() <= Limits.DEEPEST_NESTING && entry.matches();
                entry = ENTRY.matcher(name)) {
            name = entry.group(1);
            indices.add(0, Integer.parseInt(entry.group(2)));
        }
        if (name.matches("(?i)inner.factors\\..*")) {
            throw new InputException(
                    typed + ": sweep whole sets of inner factors, as in inner_factors: [{r: 5}, {r: 10}]");
        }
        FactorInfo factor = Names.find("factor", name, factors, FactorInfo::name);
        if (indices.size() > depth(factor)) {
            throw new InputException(
                    typed + ": there is no such entry, since " + factor.name() + " is a " + factor.type());
        }
        if (indices.contains(0)) {
            throw new InputException(typed + ": entries count from 1");
        }
        return new Target(factor, List.copyOf(indices));
    }

    public String name() {
        return factor.name() + String.join("", Lists.map(indices, index -> "[" + index + "]"));
    }

    boolean takesNumbers() {
        return factor.type().contains("number");
    }

    boolean takesLists() {
        return depth(factor) > indices.size();
    }

    boolean takesWholeNumbers() {
        return factor.type().contains("whole number");
    }

    /** Returns the factor's value with this entry replaced. */
    Object replace(Object whole, Object entry) {
        return replace(whole, entry, 0);
    }

    private Object replace(Object value, Object entry, int level) {
        if (level == indices.size()) {
            return entry;
        }
        if (!(value instanceof List<?> list)) {
            throw new InputException(name() + ": " + factor.name() + " is worked out when it is not given;"
                    + " give it a value before sweeping its entries");
        }
        int position = indices.get(level) - 1;
        if (position >= list.size()) {
            throw new InputException(name() + ": the list has only " + Numbers.count(list.size(), "value"));
        }
        List<Object> changed = new ArrayList<>(list);
        changed.set(position, replace(list.get(position), entry, level + 1));
        return changed;
    }

    private static int depth(FactorInfo factor) {
        return factor.type().split(" of ", -1).length - 1;
    }
}
