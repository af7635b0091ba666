# Pflug's straight line: the difference from the medium falls tenfold in each time f, from j times its first value.
chartgen: 1
title: Cooling time from f and the temperature ratio
model: cooling-line
scales:
  - {var: f, unit: min, range: [5, 500], scale: log}
  - {var: time, unit: min, scale: log}
  - {var: ratio, range: [2, 200], scale: log}
example: {f: 60 min, ratio: 20}
page: {orientation: portrait}
