# The air speed at which the plant takes the least power.
extends: _chilling.yaml
title: Best air speed to chill beef on a belt
y: {var: air_speed, unit: ft/s, range: [0, 45]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - curve: {model: conveyor, given: {air_speed: 30 ft/s}, label: Ganni advises at most 30 ft/s, style: dashdot}
  - markers:
      legend: Printed in Table I, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 4 h, air_speed: 18 ft/s, thickness: 2.8 in}, label: A}
        - {at: {time: 3 h, air_speed: 16 ft/s, thickness: 1.8 in}, label: B}
        - {at: {time: 2.5 h, air_speed: 15 ft/s, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 29. He drew tangents by hand; this is the optimum of his equations, found by search.
  valid_range: >-
    A curve starts where the time is long enough for the plant. The optimum is flat: settings well away from it cost
    only 1 % more. The 1 in curve levels off at 5 ft/s because the search tries no slower air.
