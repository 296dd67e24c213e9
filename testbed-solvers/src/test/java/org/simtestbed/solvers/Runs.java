package org.simtestbed.solvers;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Trial;

/** Macroreplications of a trial, and what tests read from them. */
public final class Runs {
    private Runs() {}

    public static List<History> of(Trial trial, int count) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(m -> trial.onStreams(0, m).run())
                .toList();
    }

    /** Returns the text of the note on a topic, which is empty if there is none. */
    public static String note(History run, String topic) {
        return run.notes().stream()
                .filter(note -> note.topic().equals(topic))
                .map(Note::text)
                .collect(Collectors.joining());
    }

    public static double exact(Problem problem, double[] x) {
        return problem.exact(x).orElseThrow().objective();
    }
}
