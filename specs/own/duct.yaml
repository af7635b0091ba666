# A nomogram of one equation. The scales are in other units than the equation is.
chartgen: 1
title: Air flow in a round duct
model:
  variables:
    diameter: {name: Duct diameter, symbol: d, unit: m}
    speed: {name: Air speed, symbol: v, unit: m/s}
    flow: {name: Air flow, symbol: Q, unit: m3/s}
  equations:
    - flow = pi * diameter^2 * speed / 4
  assumptions: The speed is the mean over the duct's section
scales:
  - {var: diameter, unit: mm, range: [100, 300]}
  - {var: flow, unit: m3/h}
  - {var: speed, range: [0.3, 4.5]}
