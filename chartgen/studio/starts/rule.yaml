chartgen: 1
title: Cooling within the rule
model: product
given:
  food: turkey
  shape: cylinder
  container: film
  initial: 72 °C
  temperature: 5 °C
  position: slowest
  air_speed: 3 m/s
x: {var: diameter, unit: mm, range: [40, 160]}
y: {var: time, unit: h}
layers:
  - curves: {var: medium, unit: °C, values: [-2, 1, 3]}
  - limit: fda
page: {size: A2, theme: wall}
