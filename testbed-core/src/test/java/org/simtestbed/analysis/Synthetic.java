package org.simtestbed.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;

/** Results whose runs are made up when they are read, for one problem whose start is 1 and whose optimum is 0. */
record Synthetic(Manifest manifest, BiFunction<Manifest.Pair, Integer, Run> maker) implements Results {
    @Override
    public Run run(Manifest.Pair pair, int macroreplication) {
        return maker.apply(pair, macroreplication);
    }

    @Override
    public Baseline baseline(String problem) {
        return new Baseline(anchor(1), anchor(0), Optional.empty());
    }

    /** Returns a run that recommends x from the start. */
    static Run at(int macroreplication, double x) {
        Evaluation solution = new Evaluation(
                new double[] {x}, Evaluation.Placement.INSIDE, Optional.empty(), new double[] {x, x}, new double[0][]);
        return new Run(
                macroreplication,
                List.of(new Run.Step(0, solution), new Run.Step(10, solution)),
                10,
                "done",
                List.of());
    }

    private static Optional<Baseline.Anchor> anchor(double x) {
        return Optional.of(new Baseline.Anchor(new double[] {x}, x, Baseline.Origin.GIVEN, Optional.empty()));
    }
}
