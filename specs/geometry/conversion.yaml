# Two variables share one line.
chartgen: 1
title: "A conversion scale: lethal rate"
model:
  variables:
    temperature: {name: Temperature, symbol: T, unit: °C}
    rate: {name: Lethal rate, symbol: L}
  equations:
    - rate = 10^((temperature - 121.1) / 10)
  assumptions: The reference is 121.1 °C, and z is 10 K
scales:
  - {var: temperature, range: [100, 135]}
  - {var: rate}
page: {orientation: portrait}
