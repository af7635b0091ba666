# The thickness is read twice, so it gets two scales.
extends: _chain.yaml
title: Slab, time for the center from thickness, h and temperature ratio
given: {shape: slab}
scales:
  - {var: thickness, unit: mm, range: [20, 150]}
  - {var: h, unit: W/(m2 K), range: [5, 200]}
  - {var: bi}
  - {var: theta, range: [0.03, 0.5]}
  - {var: fo}
  - {var: time, unit: h}
steps:
  - [thickness, h, bi]
  - [bi, theta, fo]
  - [fo, thickness, time]
example: {thickness: 60 mm, h: 20 W/(m2 K), theta: 0.1}
