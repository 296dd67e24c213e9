package org.simtestbed.solver.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.solver.Search;

/** The problem's own random solutions, as points of its integer domain. Some problems give them with fractions. */
public final class RandomSolutions {
    private static final int MOST_DRAWS = 100;

    private final Search search;
    private boolean exhausted;

    /** Draws by {@link Search#randomSolution}, rounding down and skipping what lies outside the domain. */
    public RandomSolutions(Search search) {
        this.search = search;
    }

    /** Returns the next one, or nothing once the problem has failed to give one. */
    public Optional<double[]> next() {
        for (int draw = 0; draw < MOST_DRAWS && !exhausted; draw++) {
            try {
                double[] x =
                        Arrays.stream(search.randomSolution()).map(Math::floor).toArray();
                if (search.domain().contains(x)) {
                    return Optional.of(x);
                }
            } catch (IllegalStateException feasiblePointsTooRare) {
                if (search.domain().deterministicConstraints().isEmpty()) {
                    throw feasiblePointsTooRare;
                }
                break;
            }
        }
        exhausted = true;
        return Optional.empty();
    }

    /** Returns up to so many, in a list that may be changed. */
    public List<double[]> draw(int count) {
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            next().ifPresent(points::add);
        }
        return points;
    }
}
