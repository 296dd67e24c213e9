# The problems with stochastic constraints. FCSA takes the continuous ones, and SCORE those with few solutions.
#   ./testbed run data/experiments/constrained.yaml
# One macroreplication takes about 15 seconds of CPU time; --macroreplications 1 gives a first look.
name: Problems with stochastic constraints
macroreplications: 10
postreplications: 200
problems:
  - CALLCENTER-1
  - CHESS-1
  - CONTAM-1
  - CONTAM-2
  - FACSIZE-1
  - QUADRATIC-1
  - SAN-2
  - SELECTION-1
solvers:
  - ASDP
  - FCSA
  - RNDSRCH
  - SCORE
