package org.simtestbed.solvers.nestedpartitions;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.IntegerBox;

/** The black-box optimizer of Ólafsson and Kim (2001). */
@AutoService(Solver.class)
@About(
        id = "NP",
        title = "Nested partitions with statistical selection",
        summary = "Fixes one integer variable after another, the most telling first. At each step it samples the"
                + " subregions and the rest of the domain until it can select the best, and steps back if the rest wins."
                + " It stops at a single point.",
        source = "Ólafsson and Kim (2001), Towards a framework for black-box simulation optimization, Winter Simulation"
                + " Conference",
        notes = {
            "The paper's claim, to end within indifference_zone of the best with probability confidence, does not hold"
                    + " in general. The paper's equation (3) turns confidence into a probability P* for each move, and"
                    + " only P* to the power of the number of variables is guaranteed: 0.16 for four at the default.",
            "Even that needs normal estimates, of equal variance unless selection is rinott, and the region with the"
                    + " best point must lead every move by indifference_zone. The lead is in the index, the mean best"
                    + " observation in a set of a region's points, which can hide a good point among bad ones."
                    + " A run that sees a closer move guarantees nothing.",
            "The index rewards noise: a worse but noisier region can win every time, with either selection. If variances differ much, set set_size to 1 and generations to 0, which makes the index a plain mean.",
            "A run that spends its budget before it reaches a single point guarantees nothing. Halving"
                    + " indifference_zone takes about four times the replications.",
            "Common random numbers are off by default. With them the estimates of a region are not independent, and"
                    + " nothing is guaranteed."
        })
public record NestedPartitions(Options factors) implements Solver {
    private static final int MOST_LEVELS = 100_000;

    /** How the order of the dimensions is chosen. */
    public enum Partitioning {
        /** By rising conditional entropy (4) in a random sample. */
        ENTROPY,
        /** As the problem numbers them. */
        NATURAL
    }

    /** The procedure that sizes the second stage. */
    public enum Selection {
        /** One size for all regions, from the variance (11) of their differences. */
        NELSON_MATEJCIK,
        /** A size for each region, from its own variance. */
        RINOTT
    }

    /** The factors. The letters are the paper's. */
    public record Options(
            @Factor(
                    value = "0.9",
                    above = 0.5,
                    below = 1,
                    doc = "Psi of the paper's equation (3), which sets how sure each move is. It is not a guaranteed"
                            + " probability of ending near the best")
            double confidence,

            @Factor(
                    above = 0,
                    doc =
                            "Epsilon: the largest difference between regions that does not matter in one move; else a tenth of the"
                                    + " objective's standard deviation over the partitioning sample")
            Optional<Double> indifferenceZone,

            @Factor(
                    value = "5",
                    min = 1,
                    max = 100_000,
                    doc = "N: points in a set, whose best observation is one estimate of a region")
            int setSize,

            @Factor(value = "20", min = 2, max = 100_000, doc = "n0: estimates of each region in the first stage")
            int firstStage,

            @Factor(
                    value = "nelson_matejcik",
                    doc = "The selection procedure. With rinott, regions of small variance get fewer estimates")
            Selection selection,

            @Factor(
                    value = "entropy",
                    doc = "The order in which variables are fixed: the most telling first, or as they are numbered")
            Partitioning partitioning,

            @Factor(
                    value = "1000",
                    min = 2,
                    max = 1e6,
                    doc = "M0: points in the partitioning sample; fewer if they would take over a tenth of the budget")
            int partitionPoints,

            @Factor(value = "3", min = 2, max = 1e6, doc = "Replications at each point of the partitioning sample")
            int partitionReplications,

            @Factor(
                    value = "1",
                    min = 0,
                    max = 100_000,
                    doc =
                            "Generations of the genetic search that improves each set, at N replications each; 0 turns it off")
            int generations,

            @Factor(value = "0.9", min = 0, max = 1, doc = "The chance that a child mixes two parents, not copies one")
            double crossoverProbability,

            @Factor(value = "0.2", min = 0, max = 1, doc = "The chance that a child has one variable drawn anew")
            double mutationProbability) {
        public Options {
            Object[] values = {
                confidence,
                indifferenceZone,
                setSize,
                firstStage,
                selection,
                partitioning,
                partitionPoints,
                partitionReplications,
                generations,
                crossoverProbability,
                mutationProbability
            };
            Factors.check(Options.class, values);
        }
    }

    public NestedPartitions() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        search.recommend(search.initialSolution());
        new PartitionSearch(search, factors).run();
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.DETERMINISTIC);
    }

    @Override
    public Optional<String> objection(Task task) {
        if (!IntegerBox.fits(task.domain())) {
            return Optional.of("it needs finite bounds on every variable, of at most 1e15 in size");
        }
        IntegerBox box = IntegerBox.of(task.domain());
        long widest =
                Arrays.stream(box.freeVariables()).mapToLong(box::levels).max().orElse(0);
        if (widest > MOST_LEVELS) {
            return Optional.of("it makes a region of each value of a variable, and one has "
                    + Numbers.count(widest, "value") + ", too many to list; the limit is " + MOST_LEVELS);
        }
        long firstStage = widest * factors.firstStage() * factors.setSize();
        long sample = (long) PartitioningSample.size(factors, task) * factors.partitionReplications();
        String purpose = "a first stage (first_stage × set_size × the " + widest + " values of a variable)";
        return task.budgetObjection(firstStage + sample, purpose + (sample > 0 ? " and the partitioning sample" : ""));
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }
}
