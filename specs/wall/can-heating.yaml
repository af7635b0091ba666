# How long cans of solid food need in hot water.
extends: _wall.yaml
title: Heating time for cans
subtitle: For cans of solid food, heated all round in water
given:
  food: potato
  shape: can
  height: 110 mm
  h: 500 W/(m2 K)  # stirred water; above this, h hardly matters
  initial: 20 °C
  position: slowest
  temperature: 75 °C
names: {medium: Water temperature}
x: {var: diameter, unit: mm, range: [50, 160]}
y: {var: time, unit: min, range: [0, 220]}
layers:
  - curves: {var: medium, unit: °C, values: [80, 85, 90, 100]}  # colored from cold to warm
  - example: {diameter: 100 mm, medium: 90 °C}
warning: Conduction only. Not a sterilization schedule.
