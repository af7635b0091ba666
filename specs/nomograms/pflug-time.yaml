# Pflug's straight line, from the three temperatures themselves. They do not separate, so two of them share a grid.
chartgen: 1
title: Cooling time from f, j and three temperatures
model: cooling-line
scales:
  - {var: temperature, unit: °C, range: [4, 15], title: Temperature to reach}
  - grid:
      - {var: initial, unit: °C, range: [30, 90]}
      - {var: medium, unit: °C, range: [-15, 2]}
  - {var: j, range: [1, 2]}
  - {var: f, unit: min, range: [10, 300]}
  - {var: time, unit: min}
example: {initial: 70 °C, medium: 0 °C, temperature: 7 °C, j: 1.3, f: 100 min}
page: {size: A3}
