package org.simtestbed.solvers.rspline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.discrete.RandomSolutions;
import org.simtestbed.solver.support.SearchBox;

/** cgR-SPLINE's local searches, of which the first begins at the initial solution and the others at random. */
final class Restarts {
    private final Search search;
    private final SearchBox box;
    private final Schedule schedule;
    private final Relaxation relaxation;
    private final RandomSolutions starts;
    private boolean begun;
    private boolean passed;

    Restarts(Search search, SearchBox box, Schedule schedule, Relaxation relaxation) {
        this.search = search;
        this.box = box;
        this.schedule = schedule;
        this.relaxation = relaxation;
        starts = new RandomSolutions(search);
    }

    /** Makes attempts until one yields a candidate, and tells a listener where each of their iterations ends. */
    Sample next(double budget, double level, Consumer<double[]> listener) {
        Optional<Sample> candidate = Optional.empty();
        while (candidate.isEmpty()) {
            double[] start = begun ? starts.next().orElseGet(search::initialSolution) : search.initialSolution();
            begun = true;
            candidate = attempt(start, budget, level, listener);
        }
        return candidate.get();
    }

    /** Says whether any point has passed the test of the constraints. */
    boolean hasPassed() {
        return passed;
    }

    /** Fails if at some iteration no point of its path passes. */
    private Optional<Sample> attempt(double[] start, double budget, double level, Consumer<double[]> listener) {
        long before = search.used();
        List<double[]> path = new ArrayList<>(List.of(start));
        for (long k = 1; ; k++) {
            SampleProblem problem = schedule.sampleProblem(search, k, relaxation::passes);
            Optional<Sample> from = goBack(path, problem, relaxation::passes);
            if (from.isEmpty()) {
                return from;
            }
            passed = true;
            path.add(from.get().x());
            Spline spline = new Spline(
                    problem,
                    box,
                    RSpline.Rounding.NEAREST,
                    search.random()::uniform,
                    from.get().x(),
                    path::add);
            double[] x = spline.search(schedule.workLimit(box, k));
            listener.accept(x);
            spline.noteIfStuck(search);
            if ((double) (search.used() - before) >= budget) {
                return goBack(path, problem, sample -> relaxation.isGood(sample, level))
                        .or(() -> Optional.of(problem.look(x)));
            }
        }
    }

    private static Optional<Sample> goBack(List<double[]> path, SampleProblem problem, Predicate<Sample> test) {
        for (int i = path.size() - 1; i >= 0; i--) {
            Sample sample = problem.look(path.get(i));
            if (test.test(sample)) {
                return Optional.of(sample);
            }
        }
        return Optional.empty();
    }
}
