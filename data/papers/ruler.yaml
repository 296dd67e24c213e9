# Alrefaei and Andradóttir (1997), section 5: the ruler, the neighbourhoods and the number of runs are the paper's.
# The service rates are a reconstruction. A replication has 200 customers, which the paper's axis counts.
name: Three variants of the stochastic ruler in two neighbourhoods
protocol: simopt # plain post-replications
macroreplications: 100
postreplications: 10 # few, since the problem knows its exact objective
problems:
  - {id: MM1-DISCRETE-1, factors: {budget: 10000}}
solvers:
  - id: RULER
    label: Algorithm 1, adjacent
    factors: {variant: visits, neighborhood: adjacent, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
  - id: RULER
    label: Algorithm 2, adjacent
    factors: {variant: embedded, neighborhood: adjacent, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
  - id: RULER
    label: Algorithm 3, adjacent
    factors: {variant: best_average, neighborhood: adjacent, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
  - id: RULER
    label: Algorithm 1, all
    factors: {variant: visits, neighborhood: all, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
  - id: RULER
    label: Algorithm 2, all
    factors: {variant: embedded, neighborhood: all, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
  - id: RULER
    label: Algorithm 3, all
    factors: {variant: best_average, neighborhood: all, comparisons: 2, lower: 0.5, upper: 2.5, random_start: true}
report: {interval: percentile, require_feasible: true, values: exact}
