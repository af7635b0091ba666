# What the three charts of the chilling optimum share. The thin curves are the thesis's three groups of cuts.
chartgen: 1
model: conveyor-optimum
given: {process: chill}
x: {var: time, unit: h, range: [0, 12]}
