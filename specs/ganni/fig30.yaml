# The air speed at which the plant takes the least power.
extends: _freezing.yaml
title: Best air speed to freeze beef on a belt
x: {range: [1, 25]}
y: {var: air_speed, unit: ft/s, range: [0, 36]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - curve: {model: conveyor, given: {air_speed: 30 ft/s}, label: Ganni advises at most 30 ft/s, style: dashdot}
  - markers:
      legend: Printed in Table II, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 16 h, air_speed: 24 ft/s, thickness: 2.8 in}, label: A}
        - {at: {time: 12 h, air_speed: 23 ft/s, thickness: 1.8 in}, label: B}
        - {at: {time: 8 h, air_speed: 22 ft/s, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 30. He drew tangents by hand; this is the optimum of his equations, found by search.
  valid_range: >-
    The shortest times of figures 26 and 28 need more than 36 ft/s, and are left out. The optimum is flat: settings well
    away from it cost only 1 % more. The curves level off at 5 ft/s because the search tries no slower air.
