# Several equations, with Bessel functions.
chartgen: 1
title: Efficiency of an annular fin
model:
  variables:
    mL: {name: Fin parameter, symbol: m L, valid: [0, 20]}
    ratio: {name: Ratio of the radii, symbol: r_2/r_1, valid: [1, 20]}
    efficiency: {name: Fin efficiency, symbol: η, unit: "%"}
  equations:
    - a = mL / (ratio - 1)
    - b = a + mL
    - efficiency = 200 * a / (b^2 - a^2) * (K1(a) * I1(b) - I1(a) * K1(b)) / (I0(a) * K1(b) + K0(a) * I1(b))
  source: Gardner (1945)
  assumptions:
    math: >-
      $m^2 = 2 h/(k t)$ for a fin of even thickness $t$, and $L = r_2 − r_1$. The rim is insulated: for one that is not,
      add $t/2$ to $r_2$
x: {var: mL, range: [0, 4]}
y: {var: efficiency, range: [0, 100]}
layers:
  - curves: {var: ratio, values: [1.1, 1.5, 2, 3, 5]}
  - example: {mL: 1.2, ratio: 2}
