# Figures 19 and 20 together. At a high h the slab's own resistance sets the time.
extends: _still_air.yaml
title: Freezing time by model B1, in summary
given: {process: freeze}
y: {range: [0.1, 50]}
layers:
  - curves: {given: {air_temperature: -20 °F}, var: thickness, unit: in, values: [1, 2, 4], color: "#b5380c"}
  - curves: {given: {air_temperature: -40 °F}, var: thickness, unit: in, values: [1, 2, 4], color: "#123c73"}
footer:
  conditions: Freezing in air that stays at the temperature shown.
  source: After Ganni (1979), figure 21. His base case is 4 in; the other thicknesses and the ranges are inferred.
