# Pasupathy (2012): false selection under the sequential algorithm. The grid of systems is a reconstruction.
# The first stage and the batch are this testbed's choice.
name: False selection under four allocations
protocol: simopt # plain post-replications
macroreplications: 1000
postreplications: 2 # few, since only the system that is selected counts
problems:
  - {id: SELECTION-1, label: 26 systems, factors: {systems: 26, budget: 1000}}
  - {id: SELECTION-1, label: 101 systems, factors: {systems: 101, budget: 2000}}
solvers:
  - {id: SCORE, label: equal, factors: {allocation: equal, first_stage: 8, batch: 20}}
  - {id: SCORE, label: score, factors: {allocation: score, first_stage: 8, batch: 20}}
  - {id: SCORE, label: score_sqrt, factors: {allocation: score_sqrt, first_stage: 8, batch: 20}}
  - {id: SCORE, label: exact, factors: {allocation: exact, first_stage: 8, batch: 20}}
report: {interval: percentile, require_feasible: true, resamples: 200, final_metrics: false, standard_figures: false, figures: [false-selection]}
