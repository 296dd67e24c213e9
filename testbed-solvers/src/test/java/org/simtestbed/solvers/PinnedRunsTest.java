package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Trial;

/** Guards the last bit of a short run of each of SimOpt's solvers. The values date from agreement with its recordings. */
class PinnedRunsTest {
    @ParameterizedTest(name = "{0} on {1}")
    @CsvSource({
        "RNDSRCH, EXAMPLE-1,    3, 100, -0.12572578636528148, -0.09027796366793665",
        "NELDMD,  PARAMESTI-1,  3, 270, 2.17562497625,        4.52687492875",
        "SPSA,    MM1-1,        6, 450, 4.701645693018912,    4.701645693018912",
        "ADAM,    SSCONT-1,     3, 330, 599.0000149970756,    600.1821695558705",
        "ALOE,    MM1-1,        5, 150, 2.9787924391684415,   2.9787924391684415",
        "STRONG,  PARAMESTI-1,  3, 115, 1.9064539187667982,   3.7336129144039845",
        "ASTRODF, CNTNEWS-1,   29, 495, 0.16156902175123844,  0.16156902175123844",
        "ASTRODF, SSCONT-1,     7, 406, 396.45221906989093,   369.76959936494967",
        "FCSA,    CONTAM-2,     7, 210, 0.7316718427000253,   0.7316718427000253",
        "DASSO,   EXAMPLE-2,    7, 480, 2,                    2"
    })
    void aShortRunEndsWhereItAlwaysHas(
            String solver,
            String problem,
            int recommendations,
            long lastBudget,
            double firstCoordinate,
            double lastCoordinate) {
        List<Recommendation> history = Trial.of(BuiltIn.problem(problem), BuiltIn.solver(solver))
                .withBudget(500)
                .onStreams(1, 0)
                .run()
                .recommendations();
        assertThat(history).hasSize(recommendations + 1);
        Recommendation last = history.get(recommendations - 1);
        assertThat(last.budget()).isEqualTo(lastBudget);
        assertThat(last.x()).startsWith(firstCoordinate).endsWith(lastCoordinate);
    }
}
