# The time in a steam retort that gives a solid pack its F0, with the cooling counted. The time allows for a low h.
extends: _wall.yaml
title: Retort time for an F0 of 6 min
subtitle: For cans of solid food, heated in steam and cooled in water
given:
  food: stew
  shape: can
  proportions: 1 x 1.35  # diameter and height
  initial: 65 °C
  lethality_basis: f0
  lethality: 6 min
  stages:
    - {name: retort, fluid: steam}
    - {name: cooling, fluid: water, fluid_speed: 0.2 m/s, medium: 20 °C, duration: 1 h}
x: {var: diameter, unit: mm, range: [50, 110]}
y: {var: retort.duration, unit: min, range: [0, 180]}
layers:
  - curves: {var: retort.medium, unit: °C, values: [116, 121, 127]}
  - example: {diameter: 80 mm, retort.medium: 121 °C}
warning: Not a scheduled process. The come-up time is not counted.
