# A quadratic in one variable leaves the other two scales straight.
chartgen: 1
title: "Two lines and a curve: how deep the ice has reached"
model:
  variables:
    depth: {name: Frozen depth, symbol: x, unit: m}
    h: {name: Surface coefficient, unit: W/(m2 K)}
    time: {name: Time, symbol: t, unit: s}
    conductivity: {name: Conductivity of the frozen food, symbol: k, unit: W/(m K)}
    latent_heat: {name: Latent heat per volume, symbol: ρL, unit: J/m3}
    difference: {name: Freezing point less air temperature, symbol: ΔT, unit: K}
  equations:
    - depth^2 / (2 * conductivity) + depth / h = difference * time / latent_heat
  assumptions: The food starts at its freezing point, and the heat of cooling the ice is left out, as by Plank (1913)
scales:
  - {var: time, unit: h, range: [0, 12]}
  - {var: depth, unit: mm, range: [0, 100]}
  - {var: h, range: [15, 100]}
given: {conductivity: 1.5 W/(m K), latent_heat: 250 MJ/m3, difference: 30 K}
example: {time: 5 h, h: 30 W/(m2 K)}
page: {orientation: portrait}
