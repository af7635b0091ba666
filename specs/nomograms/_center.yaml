# What the three nomograms for the center share.
chartgen: 1
model: conduction
given: {position: center}
scales:  # from left to right; the one without a range is the answer
  - {var: bi, range: [0.1, 100], scale: log}
  - {var: fo, scale: log}
  - {var: theta, range: [0.02, 0.6], scale: log}
example: {bi: 2, theta: 0.1}
footer:
  source: The exact solution for conduction (Carslaw and Jaeger, 1959).
  valid_range: The ranges of the scales. The full series is summed.
page: {orientation: portrait}
