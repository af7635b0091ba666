# The entering air at which the plant takes the least power.
extends: _chilling.yaml
title: Best air temperature to chill beef on a belt
y: {var: air_temperature, unit: °F, range: [0, 40]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - markers:
      legend: Printed in Table I, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 4 h, air_temperature: 24 °F, thickness: 2.8 in}, label: A}
        - {at: {time: 3 h, air_temperature: 27 °F, thickness: 1.8 in}, label: B}
        - {at: {time: 2.5 h, air_temperature: 29 °F, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 27. He drew tangents by hand; this is the optimum of his equations, found by search.
