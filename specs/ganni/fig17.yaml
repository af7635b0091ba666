# Figures 15 and 16 together. At a high h the slab's own resistance sets the time.
extends: _still_air.yaml
title: Cooling time by model A2, in summary
given: {process: chill}
y: {range: [0.05, 20]}
layers:
  - curves: {given: {air_temperature: 10 °F}, var: thickness, unit: in, values: [1, 2, 3, 5]}
  - curves: {given: {air_temperature: -10 °F}, var: thickness, unit: in, values: [1, 2, 3, 5]}
footer:
  source: After Ganni (1979), figure 17. The thicknesses and the ranges are inferred.
