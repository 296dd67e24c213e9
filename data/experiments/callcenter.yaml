# Every solver that takes the call centre, with its 16 integer variables and 32 stochastic constraints.
#   ./testbed run data/experiments/callcenter.yaml
name: Staffing the call centre
macroreplications: 10
postreplications: 100
problems:
  - CALLCENTER-1
solvers:
  - ASDP
  - AUGLAG
  - BAYESOPT
  - CGRSPLINE
  - PFM
  - RNDSRCH
