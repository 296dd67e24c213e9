package org.simtestbed.problems.callcenter;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

/** Staffing a call centre under service-level constraints, after Eckman, Henderson and Shashaani (2023), section 2. */
@AutoService(Problem.class)
@About(
        id = "CALLCENTER-1",
        title = "Call-centre staffing with a service level in every period",
        summary = "Choose the agents on each shift so that wages and overtime are least, while few calls in any period"
                + " wait long. Calls arrive as a Poisson process whose rate peaks at midday, and are served in order."
                + " A shift starts every period and has two spells of work with a break between them.",
        source =
                "Eckman, Henderson and Shashaani (2023), Stochastic constraints: how feasible is feasible?, Winter Simulation Conference",
        notes = {
            "The paper gives the structure; the default numbers are ours.",
            "A call goes to the agent who can start it first, and on a tie to the one who has been ready longest.",
            "No call starts in a break or after a shift, but one in progress is finished. The last shift clears the queue.",
            "The number of shifts follows from the day: periods - 2 * spell_periods - break_periods + 1.",
            "Formulations: expected_late is L - p n; chance is 1 - alpha - 1{L <= p N}; waiting_chance is"
                    + " 1 - alpha - 1{W <= w} for a random caller; tail_mean is (M - gamma) 1{M > w}; weighted has no"
                    + " constraints and adds beta L / n to the cost. In a period, L calls of N are late, n are"
                    + " expected, and M is the mean wait."
        })
public record CallCenter(Options factors) implements Problem {
    /** How the quality of service enters the problem. */
    public enum Formulation {
        EXPECTED_LATE,
        CHANCE,
        WAITING_CHANCE,
        TAIL_MEAN,
        WEIGHTED
    }

    /** The working day and its calls. */
    public record Day(
            @Factor(value = "32", min = 2, max = 1000, doc = "Periods in the day")
            int periods,

            @Factor(value = "30", above = 0, max = 1440, doc = "Length of a period in minutes")
            double periodMinutes,

            @Factor(value = "8", min = 1, max = 500, doc = "Periods of work before the break, and again after it")
            int spellPeriods,

            @Factor(value = "1", min = 0, max = 500, doc = "Length of the break in periods")
            int breakPeriods,

            @Factor(value = "60", min = 0, max = 1e6, doc = "Calls per hour when the day starts and ends")
            double baseRate,

            @Factor(value = "180", min = 0, max = 1e6, doc = "Extra calls per hour at midday, rising as a squared sine")
            double peakRate,

            @Factor(min = 0, max = 1e6, doc = "Calls an hour in each period; else the curve of base_rate and peak_rate")
            Optional<double[]> arrivalRates,

            @Factor(value = "4", above = 0, max = 1e6, doc = "Mean of the exponential service time in minutes")
            double serviceMinutes) {
        public Day {
            Object[] values = {
                periods, periodMinutes, spellPeriods, breakPeriods, baseRate, peakRate, arrivalRates, serviceMinutes
            };
            Factors.check(Day.class, values);
            if (2 * spellPeriods + breakPeriods > periods) {
                throw new InputException("a shift of " + (2 * spellPeriods + breakPeriods)
                                + " periods does not fit a day of " + periods + "; lower spell_periods")
                        .under(List.of("spell_periods"));
            }
            arrivalRates.ifPresent(rates -> requireLength("arrival_rates", rates, periods));
        }

        int shifts() {
            return periods - 2 * spellPeriods - breakPeriods + 1;
        }

        double periodHours() {
            return periodMinutes / 60;
        }
    }

    /** The service that callers are owed. A list has one value for all periods, or one for each. */
    public record Service(
            @Factor(value = "expected_late", doc = "How service enters the problem")
            Formulation formulation,

            @Factor(value = "20", min = 0, doc = "w: a call that waits longer, in seconds, is late")
            double lateSeconds,

            @Factor(value = "0.2", min = 0, max = 1, doc = "p: the allowed share of late calls")
            double[] lateFraction,

            @Factor(value = "0.2", min = 0, max = 1, doc = "Both chance formulations' allowed chance of a miss")
            double[] alpha,

            @Factor(value = "60", min = 0, doc = "Limit in seconds on the mean wait of a period where it exceeds w")
            double[] gamma,

            @Factor(value = "1000", min = 0, doc = "Cost of a period whose expected calls are all late, when weighted")
            double[] beta) {
        public Service {
            Factors.check(Service.class, formulation, lateSeconds, lateFraction, alpha, gamma, beta);
        }
    }

    /** The factors. */
    public record Options(
            Day day,
            Service service,

            @Factor(value = "160", min = 0, doc = "Cost of an agent; one value for all shifts, or one for each")
            double[] agentCost,

            @Factor(value = "30", min = 0, doc = "Cost of an hour worked past the end of a shift")
            double overtimeCost,

            @Factor(value = "12", min = 1, max = 10_000, doc = "The most agents on one shift")
            int maxAgents) {
        public Options {
            Factors.check(Options.class, day, service, agentCost, overtimeCost, maxAgents);
            requireLength("late_fraction", service.lateFraction(), day.periods());
            requireLength("alpha", service.alpha(), day.periods());
            requireLength("gamma", service.gamma(), day.periods());
            requireLength("beta", service.beta(), day.periods());
            requireLength("agent_cost", agentCost, day.shifts());
        }
    }

    public CallCenter() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int periods = factors.day().periods();
        Domain domain = Domain.integers(perShift(1, 0), perShift(factors.maxAgents(), factors.maxAgents()));
        boolean weighted = factors.service().formulation() == Formulation.WEIGHTED;
        List<String> responses = new ArrayList<>(List.of("overtime_hours"));
        for (String name : List.of("calls", "late", "mean_wait")) {
            responses.addAll(Definition.numbered(name, periods));
        }
        return Definition.minimize(domain)
                .startingAt(domain.clip(perShift(9, 3)))
                .withBudget(5000)
                .withSources(CallCenterDay.SOURCES)
                .withConstraints(Definition.numbered("period", weighted ? 0 : periods))
                .withResponses(responses);
    }

    @Override
    public Simulation prepare(double[] x) {
        for (double agents : x) {
            if (agents < 0 || agents != Math.rint(agents) || agents > 1e6) {
                throw new IllegalArgumentException("a shift cannot have " + Numbers.exact(agents) + " agents");
            }
        }
        if (x[x.length - 1] < 1) {
            throw new IllegalArgumentException("the last shift needs an agent to clear the queue");
        }
        return new CallCenterDay(factors, x);
    }

    @Override
    public double[] randomSolution(RandomStream random) {
        double[] least = perShift(5, 0);
        double[] most = perShift(10, 4);
        int limit = factors.maxAgents();
        return Vectors.of(least.length, k -> Math.min(random.integer((int) least[k], (int) most[k]), limit));
    }

    /** Returns the entry for a period or shift, of a list that may have one for all. */
    static double entry(double[] values, int position) {
        return values[values.length == 1 ? 0 : position];
    }

    // The first and the last shift are alone at the ends of the day, so they need more agents.
    private double[] perShift(double outer, double inner) {
        int shifts = factors.day().shifts();
        return Vectors.of(shifts, k -> k == 0 || k == shifts - 1 ? outer : inner);
    }

    private static void requireLength(String name, double[] values, int length) {
        int found = values.length;
        Require.factor(found == 1 || found == length, name, "expected 1 or " + length + " values, but found " + found);
    }
}
