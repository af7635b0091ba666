# Figures 15 and 16 together. At a high h the slab's own resistance sets the time.
extends: _still_air.yaml
title: Cooling time by model A2, in summary
given: {process: chill}
y: {range: [0.07, 20]}
layers:
  - curves: {given: {air_temperature: 10 °F}, var: thickness, unit: in, values: [1, 2, 4], color: "#b5380c"}
  - curves: {given: {air_temperature: -10 °F}, var: thickness, unit: in, values: [1, 2, 4], color: "#123c73"}
notes:
  - The surface freezes on much of this sheet. At h = 5 in air at 10 °F, a 4 in slab with a mean of 40 °F has a surface at 24 °F.
checks:
  - {at: {thickness: 4 in, h: 5 Btu/(h ft2 F), air_temperature: 10 °F}, expect: {surface: 24 °F}, tolerance: 0.5}
footer:
  conditions: Chilling in air that stays at the temperature shown.
  source: After Ganni (1979), figure 17. His base case is 4 in; the other thicknesses and the ranges are inferred.
