# Three ways to select the best feasible one of 26 systems. Only HAKPLUS guarantees anything, and only in the runs
# that end within the budget; the column notes of runs.csv says which do.
#   ./testbed run data/experiments/selection.yaml
name: Selection under a stochastic constraint
macroreplications: 200
postreplications: 100
problems:
  - {id: SELECTION-1, factors: {budget: 2000}}
solvers:
  - SCORE
  - OCBA
  - {id: HAKPLUS, factors: {indifference_zone: 1, tolerance: 1}}
