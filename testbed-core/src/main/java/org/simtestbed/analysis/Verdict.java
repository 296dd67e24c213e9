package org.simtestbed.analysis;

import java.util.List;

/**
 * Who is ahead on one problem.
 *
 * @param text in words, from the comparisons of the final solutions
 * @param order the solvers, the best-looking first
 */
public record Verdict(String text, List<String> order, List<Comparison> comparisons) {}
