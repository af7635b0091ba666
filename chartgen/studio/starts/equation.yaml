chartgen: 1
model:
  equations:
    - flow = pi * diameter^2 / 4 * speed
  variables:
    flow: {name: Air flow, unit: m3/s}
    diameter: {name: Duct diameter, unit: m}
    speed: {name: Air speed, unit: m/s}
x: {var: diameter, unit: mm, range: [100, 500]}
y: {var: flow}
layers:
  - curves: {var: speed, values: [2, 4, 6, 8]}
