# Time to three mean temperatures, in air of one temperature.
extends: _cooling.yaml
title: Cooling time by model A2, in air at 10 °F
given: {air_temperature: 10 °F}
footer:
  source: After Ganni (1979), figure 15. The mean temperatures and the ranges are inferred.
