import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.math3.util.MathArrays;
import org.simtestbed.factor.*;
import org.simtestbed.solver.*;

/** Waits while the file "gate" exists, and says so in the folder "held". It also shows that Commons Math is at hand. */
@About(id = "Gated", title = "Scales the start")
public final class Gated implements Solver {
    @Override
    public void solve(Search search) {
        double[] start = search.initialSolution();
        if (start.length > 1) {
            passGate();
        }
        search.recommend(start);
        search.evaluate(start, 5);
        search.recommend(search.domain().clip(MathArrays.scale(1 + search.random().normal(0, 0.1), start)));
    }

    private static void passGate() {
        while (new File("@SCRATCH@/gate").exists()) {
            try {
                new File("@SCRATCH@/held/" + ProcessHandle.current().pid()).createNewFile();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            LockSupport.parkNanos(100_000_000);
        }
    }
}
