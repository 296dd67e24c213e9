# The study of .ci/cluster. Gated waits on the second problem, when runs on the first are stored.
plugins: [Gated.java, Faulty.java, Newsvendor.java, PyNewsvendor.py, divider.py]
macroreplications: 5
postreplications: 20
stall_limit: 3600 # the gate may stay shut for long on a busy machine
problems:
  - {id: MM1-1, factors: {budget: 200}}
  - {id: Newsvendor, factors: {budget: 200}}
  - {id: PyNewsvendor, factors: {budget: 200}}
solvers: [RNDSRCH, ASTRODF, Gated, Faulty, Divider]
