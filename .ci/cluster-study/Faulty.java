import org.simtestbed.factor.*;
import org.simtestbed.solver.*;

@About(id = "Faulty", title = "Throws in some runs, and ends its process in others")
public final class Faulty implements Solver {
    @Override
    public void solve(Search search) {
        search.recommend(search.initialSolution());
        if (search.initialSolution().length > 1) {
            throw new IllegalStateException("no luck");
        }
        if (search.random().normal(0, 1) > 0) {
            System.exit(7);
        }
    }
}
