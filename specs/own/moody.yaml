# An implicit equation. The range of f follows from the curves.
chartgen: 1
title: Friction in a pipe
subtitle: The Moody chart, for turbulent flow
model:
  variables:
    Re: {name: Reynolds number, valid: [4000, 1e8]}
    roughness: {name: Relative roughness, symbol: ε}
    f: {name: Darcy friction factor, valid: [0.001, 1]}
  equations:
    - 1 / sqrt(f) = -2 * log10(roughness / 3.7 + 2.51 / (Re * sqrt(f)))
  source: Colebrook (1939)
x: {var: Re, range: [4000, 1e8], scale: log}
y: {var: f, scale: log}
layers:
  - curves: {var: roughness, values: [0, 1e-5, 1e-4, 5e-4, 1e-3, 0.002, 0.005, 0.01, 0.02, 0.05]}
  - example: {Re: 1e5, roughness: 0.001}
