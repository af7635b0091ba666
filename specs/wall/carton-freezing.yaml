# How long a carton needs in the blast freezer.
extends: _wall.yaml
title: Freezing time for cartons
given:
  food: beef sirloin lean
  shape: brick
  width: 360 mm
  length: 530 mm
  air_speed: 4 m/s
  packaging: 0.04 m2 K/W  # the board and the air trapped under it; measure yours if you can
  initial: 7 °C
  position: slowest
  temperature: -18 °C
names: {medium: Air temperature}
x: {var: thickness, unit: mm, range: [60, 200]}
y: {var: time, unit: h, range: [0, 30]}
layers:
  - curves: {var: medium, unit: °C, values: [-40, -35, -30, -25]}
  - example: {thickness: 150 mm, medium: -35 °C}
