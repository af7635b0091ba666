# The warmer the air and the thicker the slab, the more the air's temperature matters.
extends: _still_air.yaml
title: Cooling time by model A2, by air temperature and thickness
given: {process: chill, h: 5 Btu/(h ft2 F)}
x: {var: air_temperature, unit: °F, range: [-20, 35], scale: linear}
y: {range: [0, 14], scale: linear}
footer:
  source: After Ganni (1979), figure 18. The heat transfer coefficient and the ranges are inferred.
