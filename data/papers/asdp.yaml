# Hu and Andradóttir (2014), section 4: the example, the constants and the number of runs are the paper's.
name: ASDP with the optimum on and off the border
protocol: simopt # plain post-replications
macroreplications: 100
postreplications: 10 # few, since the problem knows its exact objective
problems:
  - {id: QUADRATIC-1, label: b = 0, factors: {b: 0, budget: 10000}}
  - {id: QUADRATIC-1, label: b = 5, factors: {b: 5, budget: 10000}}
solvers:
  - id: ASDP
    factors:
      discard_scale: 10
      margin_scale: 3.1622776601683795 # the square root of 10
      temperature: 1
      penalty_scale: 1
      radius: 0.2
report: {interval: percentile, require_feasible: true, values: exact, resamples: 200, final_metrics: false}
