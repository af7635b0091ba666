# Which sizes of cooked loaf cool fast enough for a rule. The `limit` layer marks the curves.
extends: _wall.yaml
title: Cooling of cooked loaves
given:
  food: turkey
  shape: cylinder
  air_speed: 800 fpm
  packaging: 0.002 m2 K/W  # a tight casing
  initial: 160 °F
  position: slowest
  temperature: 40 °F
names: {medium: Air temperature}
x: {var: diameter, unit: in, range: [1.5, 6]}
y: {var: time, unit: h, range: [0, 14]}
layers:
  - curves: {var: medium, unit: °F, values: [28, 33, 37]}
  - limit: usda-appendix-b
  - example: {diameter: 3 in, medium: 33 °F}
warning: Do not use a size where its curve is hatched.
