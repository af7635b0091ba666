chartgen: 1
extends: _sphere.yaml
given: {temperature: 8 °C}
card:
  var: time
  unit: h
  text: The limit
  safe: more
  items: [{title: One, given: {diameter: 100 mm}}]
