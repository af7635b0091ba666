# The least power of compressor, pump and fans, for each ton of load.
extends: _freezing.yaml
title: Least power to freeze beef on a belt
y: {var: power, unit: hp/ton, range: [2, 4.8]}
layers:
  - curves: {var: thickness, unit: in, values: [1, 1.5, 2, 3, 4, 5]}
  - markers:
      legend: Printed in Table II, for cuts of 2.8 in (A), 1.8 in (B) and 1.5 in (C)
      points:
        - {at: {time: 16 h, power: 2.7 hp/ton, thickness: 2.8 in}, label: A}
        - {at: {time: 12 h, power: 2.6 hp/ton, thickness: 1.8 in}, label: B}
        - {at: {time: 8 h, power: 2.5 hp/ton, thickness: 1.5 in}, label: C}
footer:
  source: After Ganni (1979), figure 26. He drew tangents by hand; this is the optimum of his equations, found by search.
