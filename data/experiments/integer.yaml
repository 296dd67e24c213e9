# The integer problems without stochastic constraints. Pairs that do not fit are skipped, and listed with the reason.
#   ./testbed run data/experiments/integer.yaml
# One macroreplication takes about 25 seconds of CPU time; --macroreplications 1 gives a first look.
name: Integer problems
macroreplications: 10
postreplications: 100
problems:
  - AMUSEMENTPARK-1
  - {id: BUFFERS-1, factors: {budget: 20000}} # its own is 200,000; NP needs more than this to finish
  - DUALSOURCING-1
  - EXAMPLE-2
  - HOTEL-1
  - MM1-DISCRETE-1
  - RMITD-1
  - TABLEALLOCATION-1
  - {id: WEIGHTED-1, factors: {budget: 20000}} # its own is a million, which is slow with DASSO
solvers:
  - ASDP
  - DASSO
  - NP
  - RNDSRCH
  - RULER
  - SCORE
