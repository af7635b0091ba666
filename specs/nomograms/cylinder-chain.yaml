# The diameter is read twice, so it gets two scales.
extends: _chain.yaml
title: Cylinder, time for the center from diameter, h and temperature ratio
given: {shape: cylinder}
scales:
  - {var: diameter, unit: mm, range: [20, 150]}
  - {var: h, unit: W/(m2 K), range: [5, 200]}
  - {var: bi}
  - {var: theta, range: [0.03, 0.5]}
  - {var: fo}
  - {var: time, unit: h}
steps:
  - [diameter, h, bi]
  - [bi, theta, fo]
  - [fo, diameter, time]
example: {diameter: 80 mm, h: 20 W/(m2 K), theta: 0.1}
