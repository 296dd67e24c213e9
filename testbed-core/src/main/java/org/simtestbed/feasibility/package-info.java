/**
 * How feasible a solution is, judged from replications of its constraints. It follows Eckman, Henderson and Shashaani
 * (2023), "Stochastic constraints: how feasible is feasible?", whose equations the numbers in brackets refer to.
 */
@NullMarked
package org.simtestbed.feasibility;

import org.jspecify.annotations.NullMarked;
