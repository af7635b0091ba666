chartgen: 1
title: Chilling time
model: product
given:
  food: chicken breast skinless
  shape: slab
  initial: 75 °C
  temperature: 4 °C
  position: slowest
  air_speed: 2 m/s
x: {var: thickness, unit: mm, range: [20, 80]}
y: {var: time, unit: h}
layers:
  - curves: {var: medium, unit: °C, values: [-2, 0, 2]}
page: {size: A2, theme: wall}
