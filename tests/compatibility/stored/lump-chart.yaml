# Calibrated on "lump.csv". Change the target temperature, the ranges and the curves to yours.
chartgen: 1
title: Chilling time
model: product
given:
  shape: slab
  conductivity: 400 W/(m K)
  density: 9000 kg/m³
  specific_heat: 400 J/(kg K)
  h: 30 W/(m² K)  # fitted; 95 % interval 30 W/(m² K) to 30 W/(m² K)
  h_uncertainty: 11 %  # the fit's interval, and 10 % for other batches and places in the room
  initial: 72 °C
  position: slowest
  temperature: 11 °C  # the target
x: {var: thickness, unit: "mm", range: [4, 16]}
y: {var: time, unit: min, range: [0, 40]}
layers:
  - curves: {var: medium, unit: °C, values: [0, 2, 4]}
notes: ["Calibrated on the log lump.csv."]
page: {size: A1, theme: wall}
