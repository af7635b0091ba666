# What the three charts of the freezing optimum share. The thin curves are the thesis's three groups of cuts.
chartgen: 1
model: conveyor-optimum
given: {process: freeze}
x: {var: time, unit: h, range: [0, 24]}
notes:
  - >-
    Table II gives 16, 12 and 8 h where the thesis’s own equations give 8.65, 5.71 and 5.10 h with the same air.
    The cause is not known, and the curves are not tuned to it.
