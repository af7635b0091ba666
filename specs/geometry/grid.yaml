# No two of the three inputs act together, so two of them share a grid.
chartgen: 1
title: "A grid: temperature after mixing"
model:
  variables:
    warm: {name: Warm part, symbol: T_w, unit: °C}
    cold: {name: Cold part, symbol: T_c, unit: °C}
    share: {name: Percent of cold part, symbol: w}
    mixed: {name: Mixture, symbol: T, unit: °C}
  equations:
    - mixed = warm + (cold - warm) * share / 100
  assumptions: Both parts have the same specific heat, and no heat is lost
scales:
  - {var: warm, range: [40, 95]}
  - {var: cold, range: [0, 25]}
  - {var: share, range: [10, 70]}
  - {var: mixed}
