chartgen: 1
title: A nomogram
model: product
given: {shape: sphere, conductivity: 0.5 W/(m K), diffusivity: 0.125 mm2/s, h: inf, initial: 80 °C, medium: 0 °C}
scales:
  - {var: diameter, unit: mm, second_unit: in, range: [40, 120], scale: log, title: Size}
  - {var: time, unit: h, scale: log}
  - {var: temperature, unit: °C, range: [2, 20], scale: linear}
example: {diameter: 100 mm, temperature: 8 °C}
page: {orientation: portrait}
