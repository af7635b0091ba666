# Zero has no logarithm. A product whose range starts there needs a diagonal.
chartgen: 1
title: "An N chart: mass lost in chilling"
model:
  variables:
    mass: {name: Mass of the batch, symbol: m, unit: kg}
    share: {name: Percent lost, symbol: w}
    lost: {name: Mass lost, symbol: Δm, unit: kg}
  equations:
    - lost = mass * share / 100
scales:
  - {var: mass, range: [0, 2000]}
  - {var: share, range: [0.5, 6]}
  - {var: lost, range: [0, 50]}
example: {mass: 1200 kg, share: 2}
page: {orientation: portrait}
