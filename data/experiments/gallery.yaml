# Many solvers on quick problems, for the figures across problems in docs/reference/figures.md.
name: Gallery
macroreplications: 20
problems: [CNTNEWS-1, DYNAMNEWS-1, EXAMPLE-1, MM1-1, PARAMESTI-1, SAN-1, SSCONT-1]
solvers: [ASTRODF, NELDMD, RNDSRCH, SPSA, STRONG]
