chartgen: 1
title: Freezing time
model: product
given:
  food: beef sirloin lean
  shape: brick
  width: 360 mm
  length: 530 mm
  container: carton
  initial: 7 °C
  temperature: -18 °C
  position: slowest
  air_speed: 4 m/s
x: {var: thickness, unit: mm, range: [60, 200]}
y: {var: time, unit: h}
layers:
  - curves: {var: medium, unit: °C, values: [-40, -35, -30]}
page: {size: A2, theme: wall}
