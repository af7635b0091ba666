# The chilling time as a nomogram, which is read with a straightedge and needs no estimate between curves.
extends: _wall.yaml
title: Chilling time, by straightedge
given:
  food: chicken breast skinless
  shape: slab
  air_speed: 2 m/s
  initial: 75 °C
  position: slowest
  temperature: 4 °C
names: {medium: Air temperature}
scales:  # from left to right; the one without a range is the answer
  - {var: thickness, unit: mm, range: [20, 80]}
  - {var: time, unit: h, scale: log}
  - {var: medium, unit: °C, range: [-2, 3]}
example: {thickness: 40 mm, medium: 1 °C}
