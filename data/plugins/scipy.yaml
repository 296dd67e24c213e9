name: SciPy's optimizers against the built-in solvers
plugins: [SciPyMinimize.py] # needs SciPy 1.14 or later
problems: [EXAMPLE-1, MM1-1, PARAMESTI-1]
solvers:
  - id: SciPyMinimize
    sweep: {method: [COBYQA, Powell]}
  - ASTRODF
  - NELDMD
  - RNDSRCH
