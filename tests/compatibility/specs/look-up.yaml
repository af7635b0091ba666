chartgen: 1
extends: _sphere.yaml
given: {temperature: 8 °C, h: null}
table:
  rows: {var: diameter, unit: mm, values: [40, 100]}
  across: {var: h, unit: W/(m2 K), values: [10]}
  columns: [{var: time, unit: h}]
  limit: 60 °C to 10 °C within 2 h
page: {theme: wall, language: en}
