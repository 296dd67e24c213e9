package org.simtestbed.solvers.kimnelson;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.Numbers;

/** What a run may claim, in words. */
record Guarantee(KimNelson.Options factors, Optional<double[]> tolerance, int systems, int constraints) {

    /** For a run that has not ended. */
    String unfinished() {
        return "none, since the budget ended before the procedure did. "
                + missingFactors()
                        .map(names -> "It needs a larger budget, and a value for " + names + ".")
                        .orElse("It needs a larger budget.");
    }

    /** For a run that has selected a system, or found none feasible. */
    String finished(boolean selected, boolean allDefined, boolean repeatedValues) {
        if (!allDefined) {
            return "none, since some solution gave NaN or an infinity, and was dropped for that.";
        }
        if (missingFactors().isPresent()) {
            return "none, since " + missingFactors().get() + " came from the data. Give a value to get one.";
        }
        String doubt = repeatedValues
                ? " Some output repeated a value in the first stage. Unless it has no noise, it is not normal, and the"
                        + " guarantee may fail: for a rare event, raise first_stage until the event shows."
                : "";
        return (selected ? selection() : noneFeasible()) + doubt;
    }

    private String selection() {
        String claim = "the procedure selects the best of the " + Numbers.count(systems, "solution")
                + " with a probability of at least " + percent(factors.confidence()) + ", if outputs are normal";
        String zone = Numbers.exact(factors.indifferenceZone().orElseThrow());
        return constraints == 0
                ? claim + " and the best leads all others by at least " + zone + "."
                : claim + ", the best meets every constraint with a slack of at least " + tolerances()
                        + ", and each other solution trails it by at least " + zone
                        + " or violates a constraint by at least that tolerance.";
    }

    private String noneFeasible() {
        return "if outputs are normal and some solution meets every constraint with a slack of at least " + tolerances()
                + ", the procedure finds a feasible one with a probability of at least " + percent(factors.confidence())
                + ". It found none.";
    }

    private String tolerances() {
        double[] given = tolerance.orElseThrow();
        return given.length == 1 ? Numbers.exact(given[0]) : "its tolerance (" + Numbers.join(given, ", ") + ")";
    }

    private Optional<String> missingFactors() {
        List<String> names = new ArrayList<>();
        if (factors.indifferenceZone().isEmpty()) {
            names.add("indifference_zone");
        }
        if (constraints > 0 && tolerance.isEmpty()) {
            names.add("tolerance");
        }
        return names.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", names));
    }

    // Rounding must not raise a claim, as from 99.996% to 100%.
    private static String percent(double share) {
        return BigDecimal.valueOf(share).movePointRight(2).stripTrailingZeros().toPlainString() + "%";
    }
}
