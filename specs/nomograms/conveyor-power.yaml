# The least power for chilling beef on a belt.
chartgen: 1
title: Least power to chill beef on a belt
model: conveyor-optimum
given: {process: chill}
scales:
  - {var: thickness, unit: in, second_unit: mm, range: [1, 3]}
  - {var: power, unit: hp/ton, second_unit: kW/kW}
  - {var: time, unit: h, range: [3, 8]}
example: {thickness: 2.8 in, time: 4 h}
footer:
  valid_range: The ranges of the scales. The optimum is flat, so settings well away from it cost only 1 % more.
page: {orientation: portrait}
