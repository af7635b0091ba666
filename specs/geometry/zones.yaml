# A `limit` layer marks the answers that are sure to meet a rule, and those that are sure to fail it.
chartgen: 1
title: "Pass and fail zones: cooling a slab under the FDA rule"
model: product
given:
  shape: slab
  conductivity: 0.48 W/(m K)
  diffusivity: 0.13 mm2/s
  initial: 75 °C
  medium: 1 °C
  temperature: 5 °C
scales:
  - {var: thickness, unit: mm, range: [20, 100]}
  - {var: time, unit: h, scale: log}
  - {var: h, unit: W/(m2 K), range: [10, 60]}
layers:
  - limit: fda
example: {thickness: 40 mm, h: 25 W/(m2 K)}
page: {orientation: portrait}
