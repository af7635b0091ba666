# The warmer the air and the thicker the slab, the more the air's temperature matters.
extends: _still_air.yaml
title: Cooling time by model A2, by air temperature and thickness
given: {process: chill, h: 5 Btu/(h ft2 F)}
x: {var: air_temperature, unit: °F, range: [-20, 35], scale: linear}
y: {range: [0, 14], scale: linear}
notes:
  - math: "With $h$\_=\_5\_Btu/(h\_ft²\_°F) and air at 10 °F, a 4\_in slab with a mean of 40 °F has a surface at 24 °F."
checks:
  - {at: {thickness: 4 in, air_temperature: 10 °F}, expect: {surface: 24 °F}, tolerance: 0.5}
footer:
  conditions: {math: "Chilling in air that stays at the temperature shown, with $h$\_=\_5\_Btu/(h\_ft²\_°F)."}
  source: After Ganni (1979), figure 18. The heat transfer coefficient and the ranges are inferred.
