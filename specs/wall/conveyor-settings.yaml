# The air that chills beef on a belt with the least power. For a freezer, set `process: freeze` and change the ranges.
extends: _wall.yaml
title: Belt chiller settings for least power
model: conveyor-optimum
given:
  process: chill
  initial: 100 °F
  final: 40 °F  # a mean, not the core's
  fixed_flow: 700 cfm/ton  # the quantity that Ganni advises
names: {fixed_flow: Air quantity, time: Time on the belt, air_temperature: Air temperature, core: Core at the end}
x: {var: time, unit: h, range: [2, 5.5]}
layers:
  - curves: {var: thickness, unit: in, values: [1.5, 2, 3, 4]}
  - example: {time: 4 h, thickness: 3 in}
columns: 2
panels:
  - {title: Set the air to, span: 2, y: {var: air_temperature, unit: °F, range: [0, 45]}}
  - {title: Set the fan to, y: {var: air_speed, unit: fpm, range: [0, 2000]}}
  - {title: The core leaves at, y: {var: core, unit: °F, range: [38, 54]}}
warning: The end temperature is a mean. The core is warmer; see (c). On a broken line the surface starts to freeze.
notes:
  - For freezing, Ganni (1979) prints times 1.6 to 2.1 times as long as his own equations give.
