# A product of powers is a sum of logarithms, so its scales are parallel.
chartgen: 1
title: "Parallel scales: time constant of a thin product"
model:
  variables:
    capacity: {name: Heat capacity per area, symbol: C, unit: J/(m2 K)}
    h: {name: Surface coefficient, unit: W/(m2 K)}
    tau: {name: Time constant, symbol: τ, unit: s}
  equations:
    - tau = capacity / h
  assumptions: The product has one temperature throughout
scales:
  - {var: capacity, unit: kJ/(m2 K), range: [1, 40]}
  - {var: tau, unit: min}
  - {var: h, range: [5, 100]}
page: {orientation: portrait}
