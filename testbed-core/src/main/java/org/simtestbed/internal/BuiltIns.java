package org.simtestbed.internal;

import java.util.Set;

/** Tells the built-in problems and solvers from users' own, and says which of their ids users may take. */
public final class BuiltIns {
    // Users' own code may have had the id of any later solver before we did, and must keep working.
    private static final Set<String> FIRST_SOLVERS = Set.of(
            "ADAM", "ALOE", "ASDP", "ASTRODF", "DASSO", "FCSA", "NELDMD", "NP", "RNDSRCH", "RULER", "SCORE", "SPSA",
            "STRONG");
    private static final String SOLVERS = "org.simtestbed.solvers.";

    private BuiltIns() {}

    /** Says whether a problem or a solver is one of this program's. */
    public static boolean contains(Object thing) {
        String name = thing.getClass().getName();
        return (name.startsWith("org.simtestbed.problems.") || name.startsWith(SOLVERS))
                && CodeRevision.of(thing).isEmpty();
    }

    /** Says whether something is a built-in solver that gives way to a user's problem or solver with its id. */
    public static boolean givesWay(Object thing, String id) {
        return contains(thing) && thing.getClass().getName().startsWith(SOLVERS) && !FIRST_SOLVERS.contains(id);
    }
}
