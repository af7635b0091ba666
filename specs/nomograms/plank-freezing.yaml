# Change the conductivity for another product. For a cylinder put 4 and 16 in place of 2 and 8; for a sphere, 6 and 24.
chartgen: 1
title: Freezing time of a slab, by Plank's equation
model:
  variables:
    thickness: {name: Thickness, symbol: a, unit: m}
    h: {name: Surface coefficient, unit: W/(m2 K)}
    conductivity: {name: Conductivity of the frozen food, symbol: k, unit: W/(m K)}
    latent_heat: {name: Latent heat per volume, symbol: ρL, unit: J/m3}
    difference: {name: Freezing point less air temperature, symbol: ΔT, unit: K}
    time: {name: Freezing time, symbol: t, unit: s}
  equations:
    - time = latent_heat / difference * (thickness / (2 * h) + thickness^2 / (8 * conductivity))
  source: Plank (1913)
  assumptions: >-
    Both faces are cooled. The food starts at its freezing point and freezes at that one temperature. Precooling and
    subcooling are left out, so a real food takes longer
given: {conductivity: 1.5 W/(m K)}
scales:
  - {var: thickness, unit: mm, range: [20, 200]}
  - {var: h, range: [10, 200]}
  - {var: latent_heat, unit: MJ/m3, range: [100, 330]}
  - {var: difference, range: [10, 45]}
  - {var: time, unit: h}
example: {thickness: 100 mm, h: 30 W/(m2 K), latent_heat: 250 MJ/m3, difference: 30 K}
