# The warmer the air and the thicker the slab, the more the air's temperature matters.
extends: _still_air.yaml
title: Freezing time by model B1, by air temperature and thickness
given: {process: freeze, h: 5 Btu/(h ft2 F)}
x: {var: air_temperature, unit: °F, range: [-40, -6], scale: linear}
y: {range: [0, 22], scale: linear}
footer:
  conditions: {math: "Freezing in air that stays at the temperature shown, with $h$\_=\_5\_Btu/(h\_ft²\_°F)."}
  source: After Ganni (1979), figure 22. The heat transfer coefficient and the ranges are inferred.
