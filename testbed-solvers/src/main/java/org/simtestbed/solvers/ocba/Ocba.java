package org.simtestbed.solvers.ocba;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.discrete.Systems;
import org.simtestbed.solver.support.Recommender;

/** OCBA of Chen, Lin, Yücesan and Chick (2000) and, under stochastic constraints, OCBA-CO of Lee and others (2012). */
@AutoService(Solver.class)
@About(
        id = "OCBA",
        title = "Optimal computing budget allocation",
        summary =
                "Selects the best feasible solution of a finite domain. It replicates every solution a few times, and then"
                        + " hands out batches so that a solution gets the less, the more clearly it is worse or infeasible. With"
                        + " stochastic constraints it is OCBA-CO.",
        source =
                "Chen, Lin, Yücesan and Chick (2000), Simulation budget allocation for further enhancing the efficiency of ordinal"
                        + " optimization, Discrete Event Dynamic Systems 10; Lee, Pujowidianto, Li, Chen and Yap (2012), Approximate"
                        + " simulation budget allocation for selecting the best design in the presence of stochastic constraints,"
                        + " IEEE Transactions on Automatic Control 57(11)",
        notes = {
            "Guarantee: none. It spends the whole budget, with shares that approximately maximize the chance of a correct selection if outputs are normal and independent.",
            "From memory, not checked against the paper or any outside program: the rule under constraints.",
            "Our own choices: ties, outputs without noise, what it does while no solution looks feasible, and larger batches for over 1,000 solutions. A solution that has given NaN or an infinity gets no more.",
            "Checked against: sim-tools 1.3.0, for the shares without constraints, and runs of a separate program of our own.",
            "There is no least share, as in the published method, so a best solution with an unlucky start can wait long. The limits on the domain are those of SCORE."
        })
public record Ocba(Options factors) implements Solver {
    private static final int MANY_SYSTEMS = 1000;

    /** The factors. */
    public record Options(
            @Factor(value = "10", min = 2, doc = "Replications of every solution at the start")
            int firstStage,

            @Factor(
                    value = "20",
                    min = 1,
                    max = 10_000_000,
                    doc =
                            "Replications between updates; with over 1,000 solutions, at least a quarter of their number (ours)")
            int batch) {
        public Options {
            Factors.check(Options.class, firstStage, batch);
        }
    }

    public Ocba() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public void solve(Search search) {
        Recommender recommender = new Recommender(search);
        search.note(
                Note.GUARANTEE,
                "none at any budget. Its shares approximately maximize the chance of a correct selection,"
                        + " if outputs are normal and independent.");
        List<Sample> systems = Systems.open(search);
        Estimate[] estimates = systems.stream()
                .map(system -> Estimate.of(system.extend(factors.firstStage()), search.constraintCount()))
                .toArray(Estimate[]::new);
        int batch = Math.max(factors.batch(), estimates.length > MANY_SYSTEMS ? (estimates.length + 3) / 4 : 1);
        while (true) {
            int leader = Shares.leader(estimates);
            if (!estimates[leader].isDefined()) {
                search.stopping("every solution gave an output that is not finite");
                return;
            }
            recommender.recommend(systems.get(leader).x());
            if (search.remaining() == 0) {
                if (!estimates[leader].looksFeasible()) {
                    search.note("feasibility", "no solution looks feasible; this is the least infeasible one");
                }
                return;
            }
            int[] extra = handOut(Shares.of(estimates, leader), estimates, (int) Math.min(batch, search.remaining()));
            for (int i = 0; i < extra.length; i++) {
                if (extra[i] > 0) {
                    estimates[i] = Estimate.of(systems.get(i).extend(extra[i]), search.constraintCount());
                }
            }
        }
    }

    @Override
    public Optional<String> objection(Task task) {
        return Systems.objection(task, factors.firstStage());
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.INTEGER, Constraints.STOCHASTIC);
    }

    @Override
    public boolean commonRandomNumbers() {
        return false;
    }

    @Override
    public boolean usesGradients() {
        return false;
    }

    /** Gives a batch away one by one, each to the system that lies farthest below its share of the new total. */
    static int[] handOut(double[] shares, Estimate[] estimates, int batch) {
        double total = (double) batch
                + (double) Arrays.stream(estimates).mapToLong(Estimate::count).sum();
        double[] shortfalls = Vectors.of(shares.length, i -> shares[i] * total - estimates[i].count());
        // The shortfalls add up to the batch, so the largest is always positive.
        Queue<Integer> neediest = new PriorityQueue<>(
                Comparator.<Integer>comparingDouble(i -> -shortfalls[i]).thenComparingInt(i -> i));
        IntStream.range(0, shares.length).filter(i -> shortfalls[i] > 0).forEach(neediest::add);
        int[] extra = new int[shares.length];
        for (int given = 0; given < batch; given++) {
            int system = neediest.remove();
            extra[system]++;
            shortfalls[system]--;
            neediest.add(system);
        }
        return extra;
    }
}
