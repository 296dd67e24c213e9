package org.simtestbed.problems.callcenter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.testing.Checkout;

class CallCenterTest {
    private static final double[] LEAN = {7, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 7};

    @Test
    void matchesASeparateImplementationWithinSamplingError() {
        for (JsonNode staffing : Checkout.referenceJson("call-center.json")) {
            Evaluation ours = simulate(Checkout.doubles(staffing.get("x")), 20_000);
            double[] means = Checkout.doubles(staffing.get("mean"));
            double[] errors = Checkout.doubles(staffing.get("se"));
            for (int column = 0; column < means.length; column++) {
                Moments found = Moments.of(column == 0 ? ours.objectives() : ours.constraint(column - 1));
                // The reference has four decimals.
                double allowed = 4 * Math.hypot(errors[column], found.standardError()) + 5e-5;
                assertThat(found.mean()).as("column %d", column).isCloseTo(means[column], within(allowed));
            }
        }
    }

    @Test
    void callsArePoissonWithTheIntegralOfTheRate() {
        double[][] responses = responses(new CallCenter(), LEAN, 2000);
        for (int j = 0; j < 32; j++) {
            double expected = 75 - 720 / Math.PI * (Math.sin(Math.PI * (j + 1) / 16) - Math.sin(Math.PI * j / 16));
            Moments calls = Moments.of(responses[1 + j]);
            assertThat(calls.mean()).isCloseTo(expected, within(4 * Math.sqrt(expected / 2000)));
            assertThat(calls.deviation()).isCloseTo(Math.sqrt(expected), within(4 * Math.sqrt(expected / 4000)));
        }
    }

    @Test
    void oneShiftAtASteadyRateIsErlangsQueue() {
        // Two agents at a load of 1 Erlang: a call waits with chance 1/3, and then for an exponential time of rate 15.
        Problem problem = Factors.configure(
                new CallCenter(),
                "periods=2",
                "period_minutes=1440",
                "spell_periods=1",
                "break_periods=0",
                "arrival_rates=15");
        double[][] responses = responses(problem, new double[] {2}, 3000);
        Moments late = Moments.of(responses[4]);
        assertThat(late.mean())
                .isCloseTo(15 * 24 / 3.0 * Math.exp(-15 * 20 / 3600.0), within(4 * late.standardError()));
    }

    @Test
    void agentsKeepTheirBreaksAndTheLastShiftClearsTheQueue() {
        CallCenter.Day day = Factors.configure(new CallCenter(), "periods=4", "period_minutes=60", "spell_periods=1")
                .factors()
                .day();
        Agents agents = new Agents(day, new double[] {1, 1});
        agents.startDay();
        assertThat(agents.serve(0.5, 1))
                .as("the first shift starts at once, and works into its break")
                .isEqualTo(0.5);
        assertThat(agents.serve(0.75, 1.5)).as("the second shift starts at 1").isEqualTo(1);
        assertThat(agents.serve(1.25, 1.25))
                .as("the first break still ends at 2")
                .isEqualTo(2);
        assertThat(agents.serve(2.5, 1.5)).as("the second break ends at 3").isEqualTo(3);
        assertThat(agents.serve(3.5, 1)).as("only the last shift stays").isEqualTo(4.5);
        assertThat(agents.overtime()).isEqualTo(0.25 + 0.5 + 1);
    }

    @Test
    void theAgentWhoHasBeenReadyLongestTakesTheCall() {
        CallCenter.Day day = Factors.configure(
                        new CallCenter(), "periods=5", "period_minutes=60", "spell_periods=2", "break_periods=0")
                .factors()
                .day();
        Agents agents = new Agents(day, new double[] {1, 1});
        agents.startDay();
        // Ready since 0 and leaving at 4, against ready since 1 and leaving at 5.
        agents.serve(3.5, 1);
        assertThat(agents.overtime()).isEqualTo(0.5);
    }

    @Test
    void everyFormulationIsItsFunctionOfTheSameDay() {
        int days = 300;
        double[][] responses = responses(new CallCenter(), LEAN, days);
        Evaluation plain = simulate(LEAN, days);
        Evaluation chance = simulate(LEAN, days, "formulation=chance", "alpha=0.1");
        Evaluation tail = simulate(LEAN, days, "formulation=tail_mean", "gamma=45");
        Evaluation weighted = simulate(LEAN, days, "formulation=weighted", "beta=50");
        double[] lateCost = new double[days];
        for (int j = 0; j < 32; j++) {
            for (int day = 0; day < days; day++) {
                double late = responses[33 + j][day];
                double wait = responses[65 + j][day];
                assertThat(chance.constraint(j)[day])
                        .isCloseTo(0.9 - (5 * late <= responses[1 + j][day] ? 1 : 0), within(1e-15));
                assertThat(tail.constraint(j)[day]).isEqualTo(wait > 20 ? wait - 45 : 0);
                lateCost[day] += 50 * late / ((late - plain.constraint(j)[day]) / 0.2);
            }
        }
        assertThat(weighted.constraintCount()).isZero();
        assertThat(weighted.mean())
                .isCloseTo(plain.mean() + Moments.of(lateCost).mean(), within(1e-8));
    }

    @Test
    void aRandomCallerIsLateAsOftenAsCallersAre() {
        int days = 2000;
        double[][] responses = responses(new CallCenter(), LEAN, days);
        double share = IntStream.range(0, days)
                .mapToDouble(day -> responses[41][day] / responses[9][day])
                .average()
                .orElseThrow();
        Moments picked =
                Moments.of(simulate(LEAN, days, "formulation=waiting_chance").constraint(8));
        assertThat(picked.mean()).isCloseTo(share - 0.2, within(4 * picked.standardError()));
    }

    @Test
    void aDayWithoutCallsCostsTheWages() {
        assertThat(simulate(LEAN, 3, "arrival_rates=0", "formulation=weighted").mean())
                .isEqualTo(160 * 36);
    }

    @Test
    void wrongLengthsAreNamed() {
        assertThatThrownBy(() -> Factors.configure(new CallCenter(), "arrival_rates=1,2,3"))
                .hasMessage("arrival_rates: expected 1 or 32 values, but found 3");
    }

    private static Evaluation simulate(double[] x, int days, String... settings) {
        return Evaluation.simulate(Factors.configure(new CallCenter(), settings), x, new StreamIndex(0, 3, 0), days);
    }

    private static double[][] responses(Problem problem, double[] x, int days) {
        Outcome outcome = new Outcome(problem.definition(), Set.of(Outcome.Detail.RESPONSES));
        Simulation simulation = problem.prepare(x);
        Sources sources = Sources.at(new StreamIndex(0, 3, 0), 3);
        double[][] responses = new double[problem.definition().responses().size()][days];
        for (int day = 0; day < days; day++) {
            outcome.replicate(simulation, sources);
            for (int k = 0; k < responses.length; k++) {
                responses[k][day] = outcome.response(k);
            }
        }
        return responses;
    }
}
