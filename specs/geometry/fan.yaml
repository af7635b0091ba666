# Reciprocals add on three lines that meet in one point.
chartgen: 1
title: "A fan: overall coefficient of a thin wall"
model:
  variables:
    inside: {name: Coefficient inside, symbol: h_i, unit: W/(m2 K)}
    outside: {name: Coefficient outside, symbol: h_o, unit: W/(m2 K)}
    overall: {name: Overall coefficient, symbol: U, unit: W/(m2 K)}
  equations:
    - 1 / overall = 1 / inside + 1 / outside
  assumptions: The wall itself has no resistance
scales:
  - {var: inside, range: [0, 100]}
  - {var: overall}
  - {var: outside, range: [0, 100]}
page: {orientation: portrait}
