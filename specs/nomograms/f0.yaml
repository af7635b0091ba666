# For a product that heats quickly and is then held. Change 121.1 and 10 for another reference or z.
chartgen: 1
title: F₀ from holding time and temperature
model:
  variables:
    time: {name: Holding time, symbol: t, unit: min}
    temperature: {name: Temperature at the coldest point, symbol: T, unit: °C}
    f0: {name: Lethality, symbol: F_0, unit: min}
  equations:
    - f0 = time * 10^((temperature - 121.1) / 10)
  source: The lethal rate of Bigelow (1921), for a reference of 121.1 °C and a z of 10 K
  assumptions: The coldest point stays at one temperature. Heating and cooling are given no credit
scales:
  - {var: time, range: [1, 100], scale: log}
  - {var: f0, range: [0.2, 200], scale: log}
  - {var: temperature, second_unit: °F, range: [110, 130]}
example: {time: 20 min, temperature: 115 °C}
page: {orientation: portrait}
