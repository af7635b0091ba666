chartgen: 1
title: Cooking time
model: product
given:
  food: turkey
  shape: cylinder
  container: film
  initial: 4 °C
  temperature: 72 °C
  position: slowest
  fluid: water
  fluid_speed: 0.1 m/s
x: {var: diameter, unit: mm, range: [50, 150]}
y: {var: time, unit: min}
layers:
  - curves: {var: medium, unit: °C, values: [78, 85, 95]}
warning: Not a validated cook.
page: {size: A2, theme: wall}
