# Eckman, Henderson and Shashaani (2023), Figure 1, shows a single run and names no problem or solver for it.
# This is the call centre of their section 2, with this testbed's numbers.
name: One run of ASDP on the call centre
protocol: simopt # plain post-replications
macroreplications: 1
postreplications: 200
problems:
  - CALLCENTER-1
solvers:
  - ASDP
report: {interval: percentile, require_feasible: true} # the paper's interval
