package org.simtestbed.experiment;

import org.simtestbed.solver.History;

/**
 * What a solver recommended in one run that was made elsewhere.
 *
 * @param problem the label of the problem in the experiment
 */
public record ImportedRun(String problem, int macroreplication, History history) {}
