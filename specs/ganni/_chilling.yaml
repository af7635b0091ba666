# What the three charts of the chilling optimum share. A log scale of time keeps the thin slabs apart.
chartgen: 1
model: conveyor-optimum
given: {process: chill}
x: {var: time, unit: h, range: [0.3, 12], scale: log}
notes:
  - "The curves need 460 to 840\_cfm/ton of air, where Ganni advises about 700."
