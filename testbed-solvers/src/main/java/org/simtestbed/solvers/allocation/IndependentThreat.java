package org.simtestbed.solvers.allocation;

/** A threat from independent outputs. Its rate can be inverted, which the exact allocation needs. */
interface IndependentThreat extends Threat {
    /** Returns the n₁ below which no nᵢ brings R(n₁, nᵢ) to 1. */
    double leastBestSize();

    /** Returns the least nᵢ with R(n₁, nᵢ) ≥ 1, for an n₁ of at least {@link #leastBestSize}. It may be infinite. */
    double sizeNeeded(double bestSize);
}
