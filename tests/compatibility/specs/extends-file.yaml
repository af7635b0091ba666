chartgen: 1
extends: _sphere.yaml
title: A cooling curve
notes: null
x: {var: time, unit: h, range: [0, 6]}
y: {var: temperature, unit: °C, range: [1, 100], scale: log, origin: 0}
layers:
  - curves: {var: diameter, unit: mm, values: [50, 10 cm]}
enlarge: {x: [0, 1], y: [40, 90], y_scale: linear, title: The first hour}
checks:  # Bi = 1 and Fo = 0.5
  - {at: {diameter: 100 mm, time: 10000 s}, expect: {temperature: 29.6622 °C}, tolerance: 0.001 K}
page: {units: si}
