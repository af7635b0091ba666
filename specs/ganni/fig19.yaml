# Time to remove 120 Btu/lb, in air of one temperature.
extends: _still_air.yaml
title: Freezing time by model B1, in air at −20 °F
given: {process: freeze, air_temperature: -20 °F}
y: {range: [0.1, 50]}
footer:
  conditions: Freezing in air that stays at −20 °F.
  source: After Ganni (1979), figure 19. The ranges are inferred.
