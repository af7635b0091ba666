# An equation added to a built-in model, whose `time` it uses.
chartgen: 1
title: Belt length to freeze beef patties
model:
  base: product
  variables:
    time: {unit: min}
    belt_speed: {name: Belt speed, symbol: v, unit: m/min}
    belt_length: {name: Belt length, symbol: L, unit: m}
  equations:
    - belt_length = belt_speed * time
given: {food: beef sirloin lean, shape: slab, h: 60 W/(m2 K), initial: 4 °C, medium: -35 °C, temperature: -18 °C}
x: {var: thickness, unit: mm, range: [6, 20]}
y: {var: belt_length}
layers:
  - curves: {var: belt_speed, values: [1, 2, 3, 4, 5]}
