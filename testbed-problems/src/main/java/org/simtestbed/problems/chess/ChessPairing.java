package org.simtestbed.problems.chess;

import com.google.auto.service.AutoService;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Minimize the mean gap in rating between opponents under a limit on their mean wait. */
@AutoService(Problem.class)
@About(
        id = "CHESS-1",
        title = "Rating tolerance in chess pairing",
        summary = "Players log on at random, and each plays whoever has waited longest among those whose rating"
                + " is within a tolerance of theirs. Choose the tolerance. The objective is the mean gap in"
                + " rating, and the mean wait must not exceed upper_time.",
        source = "Bryan Chong (2015), a problem of the SimOpt library",
        notes = {
            "x is SimOpt's factor allowable_diff.",
            "If no game forms, as at x = 0, the objective is NaN. About one random solution in 740 is 0.",
            "Ratings are drawn again until they lie in [0, 2400], whatever their mean and standard deviation.",
            "Players left unpaired stop waiting at the last arrival, so waits are understated, above all for small x."
        })
public record ChessPairing(Options factors) implements Problem {
    private static final double LEAST_SHARE_KEPT = 0.001;

    /** The factors. */
    public record Options(
            @Factor(value = "1200", above = 0, doc = "Mean of the normal law of ratings")
            double eloMean,

            @Factor(value = "515.8", above = 0, doc = "Standard deviation of the normal law of ratings")
            double eloSd,

            @Factor(value = "1", above = 0, doc = "Arrival rate of players")
            double poissonRate,

            @Factor(value = "1000", min = 1, max = 100_000, doc = "Players")
            int numPlayers,

            @Factor(value = "5", above = 0, doc = "Limit on the expected mean wait")
            double upperTime) {
        public Options {
            Factors.check(Options.class, eloMean, eloSd, poissonRate, numPlayers, upperTime);
            double scale = eloSd * Math.sqrt(2);
            double shareKept = Erf.erf(-eloMean / scale, (Lobby.TOP_RATING - eloMean) / scale) / 2;
            if (!(shareKept >= LEAST_SHARE_KEPT)) {
                throw new InputException("elo_mean and elo_sd: must put at least " + Numbers.percent(LEAST_SHARE_KEPT)
                                + " of the ratings in [0, 2400]")
                        .under(List.of("elo_mean"));
            }
        }
    }

    public ChessPairing() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.box(1, 0, Lobby.TOP_RATING))
                .startingAt(150)
                .withSources(2)
                .withNonFiniteAllowed()
                .withConstraints(List.of("waiting"))
                .withResponses(List.of("avg_diff", "avg_wait_time"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new Lobby(factors, x[0]);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {Math.min(Math.max(random.normal(150, 50), 0), Lobby.TOP_RATING)};
    }
}
