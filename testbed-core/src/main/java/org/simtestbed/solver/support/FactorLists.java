package org.simtestbed.solver.support;

import java.util.Optional;
import org.simtestbed.Numbers;

/** Factors that take one number for all variables or constraints, or a number for each. */
public final class FactorLists {
    private FactorLists() {}

    /**
     * Returns an objection if such a factor is given with another number of values.
     *
     * @param noun what it has a value for, in the singular
     */
    public static Optional<String> objection(String name, Optional<double[]> values, int wanted, String noun) {
        return values.filter(given -> given.length != 1 && given.length != wanted)
                .map(given ->
                        name + " has " + given.length + " values, and the problem has " + Numbers.count(wanted, noun));
    }
}
