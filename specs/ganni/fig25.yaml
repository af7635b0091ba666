# The least power of compressor, pump and fans, for each ton of load.
extends: _chilling.yaml
title: Least power to chill beef on a belt
y: {var: power, unit: hp/ton, range: [1, 2.3]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - markers:
      legend: Printed in Table I, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 4 h, power: 1.5 hp/ton, thickness: 2.8 in}, label: A}
        - {at: {time: 3 h, power: 1.4 hp/ton, thickness: 1.8 in}, label: B}
        - {at: {time: 2.5 h, power: 1.3 hp/ton, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 25. He drew tangents by hand; this is the optimum of his equations, found by search.
