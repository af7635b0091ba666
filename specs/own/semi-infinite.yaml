# erfcx(x) is exp(x²) erfc(x), which stays finite where the two factors do not.
chartgen: 1
title: Temperature in a semi-infinite solid with convection
model:
  variables:
    eta: {name: Depth parameter, symbol: η, valid: [0, 10]}
    beta: {name: Surface parameter, symbol: β, valid: [0, 1e6]}
    change: {name: Share of the temperature change, symbol: U}
  equations:
    - change = erfc(eta) - exp(-eta^2) * erfcx(eta + beta)
  source: Carslaw and Jaeger (1959), section 2.7
  assumptions:
    math: >-
      $U = (T − T_i)/(T_∞ − T_i)$, $η = x/(2 √(α t))$ and $β = h √(α t)/k$, at a depth $x$ after a time $t$.
      The solid starts at $T_i$ throughout, and its properties are constant
x: {var: eta, range: [0, 1.6]}
y: {var: change, range: [0.01, 1], scale: log}
layers:
  - curves: {var: beta, values: [0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 5, 100]}
  - example: {eta: 0.4, beta: 1}
page: {orientation: portrait}
