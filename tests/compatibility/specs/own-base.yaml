extends: _sphere.yaml
model:
  base: product
  equations:
    - diameter = 2 * half
  variables:
    half: {unit: m}
given: {half: 50 mm}
x: {var: time, unit: h}
y: {var: temperature}
layers:
  - curve: {}
  - markers: {file: core.csv, log: {unit: C, time_unit: min, dates: dmy}}
