package org.simtestbed.solvers.allocation;

/** The ways to share a budget. Below, αᵢ is the share of system i, Sᵢ its score, and system 1 the best. */
public enum AllocationRule {
    /** The same share for every system. */
    EQUAL,
    /** αᵢ in proportion to 1/Sᵢ, and the α₁ that then gives the highest rate. */
    SCORE,
    /** αᵢ in proportion to 1/Sᵢ, and α₁² = Σ αᵢ². It needs no search, but ignores how nearly infeasible the best is. */
    SCORE_SQRT,
    /** The shares with the highest rate of all. */
    EXACT;

    double[] shares(AllocationProblem problem) {
        return switch (this) {
            case EQUAL -> problem.equalShares();
            case SCORE -> ScoreShares.of(problem, ScoreShares::optimalOdds);
            case SCORE_SQRT -> ScoreShares.of(problem, ScoreShares::squareRootOdds);
            case EXACT -> ExactShares.of(problem).solve();
        };
    }
}
