chartgen: 1
extends: _sphere.yaml
title: A table
given: {temperature: 8 °C, h: null}
table:
  rows: {var: diameter, unit: in, decimals: 1, title: Size, values: [1 1/2, 3, 4]}
  columns:
    - {var: time, unit: h, decimals: 2, title: In air, given: {h: 10 W/(m2 K)}}
page: {size: Letter, orientation: portrait, units: us}
