# The model with no resistance inside the slab, which holds only for very slow cooling.
chartgen: 1
title: Cooling time by model A1, with no internal resistance
model: conveyor
given: {process: chill, method: lumped, thickness: 4 in, air_flow: 700 cfm/ton}
x: {var: h, unit: Btu/(h ft2 F), range: [0.05, 10], scale: log}
y: {var: time, unit: h, range: [0.5, 500], scale: log}
layers:
  - curves: {var: air_temperature, unit: °F, values: [-10, 10, 20, 30, 35]}
  - curve: {given: {method: continuous, air_temperature: 35 °F}, label: "35 °F, model A3", legend: "With the slab’s resistance, for comparison", style: dashdot}
footer:
  source: After Ganni (1979), figure 14. The thickness, the air quantity and the ranges are inferred.
