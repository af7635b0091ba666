# `values` leaves a scale only those ticks, and may name them.
chartgen: 1
title: "Listed values: air flow in standard ducts"
model:
  variables:
    diameter: {name: Duct, symbol: d, unit: m}
    speed: {name: Air speed, symbol: v, unit: m/s}
    flow: {name: Air flow, symbol: Q, unit: m3/s}
  equations:
    - flow = pi * diameter^2 * speed / 4
scales:
  - {var: diameter, unit: mm, values: {DN 100: 100, DN 125: 125, DN 160: 160, DN 200: 200, DN 250: 250, DN 315: 315}}
  - {var: flow, unit: m3/h}
  - {var: speed, range: [1, 10]}
page: {orientation: portrait}
