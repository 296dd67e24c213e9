# Ólafsson and Kim (2001) have no example, so the problem is this testbed's. Factors not named are the defaults.
name: The stopping statement of nested partitions
protocol: simopt # plain post-replications
macroreplications: 200
postreplications: 10 # few, since the problem knows its exact objective
problems:
  - WEIGHTED-1
solvers:
  - {id: NP, label: "Nelson-Matejcik, local search", factors: {selection: nelson_matejcik, generations: 1}}
  - {id: NP, label: "Nelson-Matejcik, no local search", factors: {selection: nelson_matejcik, generations: 0}}
  - {id: NP, label: "Rinott, local search", factors: {selection: rinott, generations: 1}}
  - {id: NP, label: "Rinott, no local search", factors: {selection: rinott, generations: 0}}
  - {id: NP, label: natural order, factors: {partitioning: natural}}
report: {interval: percentile, require_feasible: true, values: exact}
