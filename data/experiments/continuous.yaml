# The continuous problems without stochastic constraints. Of these solvers, only ASDP and RNDSRCH take FACSIZE-2 and
# NETWORK-1, whose deterministic constraints go beyond bounds, and IRONORE-1, whose variables are mixed.
#   ./testbed run data/experiments/continuous.yaml
# One macroreplication takes about 10 seconds of CPU time; --macroreplications 1 gives a first look.
name: Continuous problems
macroreplications: 10
postreplications: 100
problems:
  - AMBULANCE-1
  - CNTNEWS-1
  - DYNAMNEWS-1
  - ERM-EXAMPLE-1
  - EXAMPLE-1
  - FACSIZE-2
  - FIXEDSAN-1
  - IRONORE-1
  - IRONORECONT-1
  - MM1-1
  - NETWORK-1
  - PARAMESTI-1
  - SAN-1
  - SSCONT-1
solvers:
  - ADAM
  - ALOE
  - ASDP
  - ASTRODF
  - NELDMD
  - RNDSRCH
  - SPSA
  - STRONG
