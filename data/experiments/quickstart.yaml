# Two solvers on two problems with stochastic constraints:
#   ./testbed run data/experiments/quickstart.yaml
name: ASDP and random search under stochastic constraints
macroreplications: 10
postreplications: 200
problems:
  - CALLCENTER-1
  - QUADRATIC-1
solvers:
  - ASDP
  - RNDSRCH
