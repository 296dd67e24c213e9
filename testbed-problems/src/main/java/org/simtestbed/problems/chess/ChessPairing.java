package org.simtestbed.problems.chess;

import com.google.auto.service.AutoService;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PoissonProcess;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;
import org.simtestbed.random.Tape;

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
            double shareKept = Erf.erf(-eloMean / scale, (Pool.TOP_RATING - eloMean) / scale) / 2;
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
        return Definition.minimize(Domain.box(1, 0, Pool.TOP_RATING))
                .startingAt(150)
                .withSources(2)
                .withNonFiniteAllowed()
                .withConstraints(List.of("waiting"))
                .withResponses(List.of("avg_diff", "avg_wait_time"));
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        Pool pool = new Pool(factors.numPlayers(), x[0]);
        int[] opponents = new int[factors.numPlayers()];
        // Each has a spare place at the end, for what is written when a player finds nobody.
        double[] waits = new double[opponents.length + 1];
        double[] gaps = new double[opponents.length / 2 + 1];
        Scenario players = this::drawPlayers;
        return (random, outcome) -> {
            double[] drawn = random.draw(factors, players);
            pool.pair(drawn, opponents);
            int count = opponents.length;
            double lastArrival = drawn[2 * count - 1];
            int games = 0;
            for (int player = 0; player < count; player++) {
                int opponent = opponents[player];
                // −1 if there is an opponent, and otherwise 0. The processor would often guess a branch wrong.
                int found = (opponent - count) >> 31;
                double time = drawn[count + player];
                waits[player] = lastArrival - time;
                waits[(player & found) | (count & ~found)] = 0;
                waits[opponent] = time - drawn[count + opponent];
                gaps[games] = Math.abs(drawn[player] - drawn[opponent]);
                games -= found;
            }
            double meanWait = PairwiseSum.of(waits, count) / count;
            outcome.setObjective(games == 0 ? Double.NaN : PairwiseSum.of(gaps, games) / games);
            outcome.setConstraint(0, meanWait - factors.upperTime());
            outcome.setResponse(0, outcome.objective());
            outcome.setResponse(1, meanWait);
        };
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        return new double[] {Math.min(Math.max(random.normal(150, 50), 0), Pool.TOP_RATING)};
    }

    // The ratings, the times of arrival, and a spare number.
    private void drawPlayers(Sources random, Tape into) {
        int count = factors.numPlayers();
        double[] drawn = into.resize(2 * count);
        for (int kept = 0; kept < count; ) {
            random.get(0).standardNormals(drawn, kept, count);
            for (int i = kept; i < count; i++) {
                double rating = factors.eloMean() + factors.eloSd() * drawn[i];
                if (rating >= 0 && rating <= Pool.TOP_RATING) {
                    drawn[kept++] = rating;
                }
            }
        }
        PoissonProcess.fill(factors.poissonRate(), random.get(1), drawn, count, 2 * count);
        into.accept(0);
    }
}
