# The heat that a slab has lost, as a share of all that it holds above the fluid's temperature.
chartgen: 1
title: Heat removed from a slab in a fluid of constant temperature
model: conduction
given: {shape: slab}
symbols: {total_heat: Q_i, time: θ, medium: t_∞, initial: t_i}
x: {var: bi, range: [0.01, 100], scale: log}
y: {var: heat_removed, range: [0, 1]}
layers:
  - curves: {var: fo, values: [0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 10, 20, 50]}
footer:
  source: After Ganni (1979), figure 3, from the exact series. The axes and their ranges are inferred.
