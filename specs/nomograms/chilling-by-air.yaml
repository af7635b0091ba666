# Each scale with a `second_unit` carries it on its other side.
extends: _chilling.yaml
title: Chilling time from thickness and air temperature
given: {initial: 38 °C, h: 20 W/(m2 K)}
scales:
  - {var: thickness, unit: mm, second_unit: in, range: [30, 150]}
  - {var: time, unit: h, scale: log}
  - {var: medium, unit: °C, second_unit: °F, range: [0, 6]}
example: {thickness: 80 mm, medium: 1 °C}
