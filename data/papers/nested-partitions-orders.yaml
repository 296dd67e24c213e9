# What the order of the dimensions costs: one bowl, with its dimensions numbered in three ways.
name: Entropy partitioning against the natural order
protocol: simopt # plain post-replications
macroreplications: 30
postreplications: 10 # few, since the problem knows its exact objective
problems:
  - {id: WEIGHTED-1, label: mixed weights}
  - id: WEIGHTED-1
    label: falling weights
    factors: {weights: [16, 8, 4, 2, 1, 0.5], center: [3, 4, 1, 2, 5, 2]}
  - id: WEIGHTED-1
    label: rising weights
    factors: {weights: [0.5, 1, 2, 4, 8, 16], center: [2, 5, 2, 1, 4, 3]}
solvers:
  - {id: NP, label: entropy, factors: {partitioning: entropy, indifference_zone: 0.5, generations: 0}}
  - {id: NP, label: natural, factors: {partitioning: natural, indifference_zone: 0.5, generations: 0}}
report: {interval: percentile, require_feasible: true, values: exact}
