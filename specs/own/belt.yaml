# An equation fitted to trials. Put your own rows in belt.csv.
chartgen: 1
title: Belt speed from trials
model:
  data: belt.csv
  answer: speed
  variables:
    air: {name: Air temperature}
  equations:
    - speed = a * (-air)^b / thickness^c
  fit: [a, b, c]
  source: The trials are an example, and hold for no real freezer
x: {var: thickness}
y: {var: speed}
layers:
  - curves: {var: air}
page: {size: A2, theme: wall}
