# A table for people who do not read graphs: the cooling time of each size in each air, and whether it meets the rule.
extends: _wall.yaml
title: Cooling table for cooked loaves
given:
  food: turkey
  shape: cylinder
  air_speed: 800 fpm
  container: film
  initial: 160 °F
  position: slowest
  temperature: 40 °F
table:
  rows: {var: diameter, unit: in, values: [2, 2.5, 3, 3.5, 4, 4.5, 5]}
  across: {var: medium, unit: °F, values: [28, 31, 34, 37]}
  columns: [{var: time}]
  limit: usda-appendix-b
