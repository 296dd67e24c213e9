# Real, whole-number and boolean factors of a solver, over a nearly orthogonal Latin hypercube:
#   ./testbed run data/experiments/sweep.yaml
name: Tuning ASTRO-DF
problems:
  - id: SAN-1
    factors: {budget: 3000}
solvers:
  - id: ASTRODF
    sweep:
      gamma_1: 1.2..3
      lambda_min: 4..40
      crn_across_solns: [true, false]
    design: {type: nolh, points: 17}
