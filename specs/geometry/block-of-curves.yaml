# `grid` on two inputs that act together draws them as a block of curves.
chartgen: 1
title: "A block of curves: temperature at the center of a sphere"
model:
  base: conduction
  variables:
    start: {name: Difference at the start, symbol: ΔT_i, unit: K}
    left: {name: Difference that is left, symbol: ΔT, unit: K}
  equations:
    - left = start * theta
given: {shape: sphere, position: center}
scales:
  - grid:
      - {var: fo, range: [0.2, 1]}
      - {var: bi, range: [0.3, 3]}
  - {var: start, range: [10, 100]}
  - {var: left}
