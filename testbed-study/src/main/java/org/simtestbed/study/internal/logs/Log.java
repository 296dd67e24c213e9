package org.simtestbed.study.internal.logs;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.solver.Recommendation;

/** What a file says that solvers did. With an objective, its rows are evaluations to take the best so far from. */
public record Log(List<Row> rows, Optional<Objective> objective) {
    static final String NEVER_RECOMMENDED = ", counted in the budget but never recommended";

    static final double LARGEST_WHOLE = 0x1p53;

    /**
     * A recommendation or an evaluation.
     *
     * @param line where it stands in the file
     * @param run the number or name of its run
     * @param solution with the budget spent; it has no values for an evaluation that gave nothing
     * @param value of the objective; NaN if there is none
     */
    public record Row(
            int line, ProblemEntry problem, String solver, String run, Recommendation solution, double value) {
        public long budget() {
            return solution.budget();
        }

        public double[] x() {
            return solution.x();
        }

        public boolean hasSolution() {
            return x().length > 0;
        }

        public Row at(long budget) {
            return new Row(line, problem, solver, run, new Recommendation(budget, x()), value);
        }

        Row inRun(String other) {
            return new Row(line, problem, solver, other, solution, value);
        }
    }

    /** The column of the evaluations' values, and whether successive rows at one solution are replications. */
    public record Objective(String name, boolean averagesRepeats) {}

    /** Returns what a cell was read as, which must be a finite number. */
    static double finite(String column, String cell, OptionalDouble number) {
        if (!Double.isFinite(number.orElse(Double.NaN))) {
            throw new InputException("in " + column + ", '" + cell + "' is not a finite number");
        }
        return number.getAsDouble();
    }

    /** Returns a count that a log gives under a name. */
    public static long whole(String name, double value) {
        if (Double.isNaN(value)) {
            throw new InputException(name + " must be a whole number, but is no number");
        }
        if (value >= LARGEST_WHOLE) {
            throw new InputException(name + " is too large; the limit is " + ((long) LARGEST_WHOLE - 1));
        }
        if (value < 0 || value != Math.rint(value)) {
            throw new InputException(name + " must be a whole number of at least 0, but is " + Numbers.exact(value));
        }
        return (long) value;
    }
}
