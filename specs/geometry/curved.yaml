# No straight scales are true for this relation, so all three bend a little.
chartgen: 1
title: "Curved scales: mean temperature of a cylinder"
model: conduction
given: {shape: cylinder, position: mean}
scales:
  - {var: bi, range: [0.2, 20], scale: log}
  - {var: fo, scale: log}
  - {var: theta, range: [0.05, 0.7]}
page: {orientation: portrait}
