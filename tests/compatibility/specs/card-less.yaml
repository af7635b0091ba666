chartgen: 1
extends: _sphere.yaml
given: {temperature: 8 °C}
card:
  var: diameter
  unit: mm
  text: The limit
  safe: less
  items: [{title: One, given: {time: 3 h}}]
