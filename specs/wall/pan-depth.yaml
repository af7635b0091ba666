# How deep a pan may be filled and still meet a cooling rule. The depths allow for a lower h than the estimate.
extends: _wall.yaml
title: Greatest depth of food in a pan
given:
  food: {water: 80 %, protein: 6 %, fat: 4 %, carbohydrate: 9 %, ash: 1 %, freezing_point: -1 °C}  # a thick stew
  shape: slab
  faces: one       # only the top cools, as in a pan on a solid shelf; `both` for a metal pan on a rack
  initial: 165 °F
  position: slowest
  rule: fda        # or usda-appendix-b, australia, or your own
names: {thickness: Depth, medium: Air temperature}
x: {var: medium, unit: °F, range: [30, 40]}
y: {var: thickness, unit: in, range: [0, 1.5]}
layers:
  - curves: {var: air_speed, unit: fpm, values: [0, 200, 500, 1000]}
  - example: {medium: 35 °F, air_speed: 500 fpm}
warning: Fill no deeper than your curve.
