package org.simtestbed.problems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.ServiceLoader;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Replay;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;

class ReplayedProblemsTest {
    @Property(seed = "8", tries = 5)
    void replayChangesNoBitOfAnyProblem(@ForAll @IntRange(max = 100_000) int stream) {
        StreamIndex start = new StreamIndex(stream, 1, 0);
        RandomStream random = RandomStream.at(stream, 0, 0);
        for (Problem problem : ServiceLoader.load(Problem.class)) {
            int sources = problem.definition().sources();
            Replay replay = new Replay(start, sources);
            for (int solution = 0; solution < 3; solution++) {
                double[] x = problem.randomSolution(random);
                int count = random.integer(1, 5);
                assertThat(outputs(problem, x, replay.sources(), count))
                        .as(problem.id())
                        .isEqualTo(outputs(problem, x, Sources.at(start, sources), count));
            }
        }
    }

    private static double[] outputs(Problem problem, double[] x, Sources sources, int count) {
        Definition definition = problem.definition();
        Simulation simulation = problem.prepare(x.clone());
        Outcome outcome = new Outcome(definition, EnumSet.allOf(Outcome.Detail.class));
        DoubleStream.Builder all = DoubleStream.builder();
        for (int j = 0; j < count; j++) {
            outcome.replicate(simulation, sources);
            all.add(outcome.objective());
            IntStream.range(0, x.length).mapToDouble(outcome::gradient).forEach(all);
            IntStream.range(0, definition.constraints().size())
                    .mapToDouble(outcome::constraint)
                    .forEach(all);
            IntStream.range(0, definition.responses().size())
                    .mapToDouble(outcome::response)
                    .forEach(all);
        }
        return all.build().toArray();
    }
}
