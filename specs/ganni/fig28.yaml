# The entering air at which the plant takes the least power.
extends: _freezing.yaml
title: Best air temperature to freeze beef on a belt
y: {var: air_temperature, unit: °F, range: [-45, 0]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - markers:
      legend: Printed in Table II, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 16 h, air_temperature: -8 °F, thickness: 2.8 in}, label: A}
        - {at: {time: 12 h, air_temperature: -6 °F, thickness: 1.8 in}, label: B}
        - {at: {time: 8 h, air_temperature: -5 °F, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 28. He drew tangents by hand; this is the optimum of his equations, found by search.
