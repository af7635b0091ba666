# Time to three mean temperatures, in air of one temperature.
extends: _cooling.yaml
title: Cooling time by model A2, in air at 10 °F
given: {air_temperature: 10 °F}
notes:
  - math: "With $h$\_=\_5\_Btu/(h\_ft²\_°F) and air at 10 °F, a 4\_in slab with a mean of 40 °F has a surface at 24 °F."
checks:
  - {at: {thickness: 4 in, h: 5 Btu/(h ft2 F)}, expect: {surface: 24 °F}, tolerance: 0.5}
footer:
  conditions: Chilling in air that stays at 10 °F.
  source: After Ganni (1979), figure 15. His program covers means of 28 to 43 °F; the three here and the ranges are inferred.
