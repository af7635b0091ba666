# The compressor alone, at condensing temperatures that any condenser might give it.
extends: _equipment.yaml
title: Power of an ammonia compressor
subtitle: The chilling unit of nominally 50 tons
given: {condensing_unit: C50}
symbols: {shaft_power: P}
y: {var: shaft_power, unit: hp, range: [36, 64]}
layers:
  - curves: {var: condensing, unit: °F, values: [80, 85, 90, 95, 100, 105]}
footer:
  source: After Ganni (1979), figure 6b, from his equation 3.35. The unit and the ranges are inferred.
  assumptions: Steady operation. The condensing temperature is held, whatever the condenser.
