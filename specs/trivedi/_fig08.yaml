# What the eight response charts share.
extends: _response.yaml
subtitle: Response chart for a can with the same surface coefficient on its side and ends
given: {position: mean}
x: {var: fo, range: [0.0001, 100], scale: log}
layers:
  - curves: {var: bi, values: [0.1, 0.2, 0.4, 0.6, 0.8, 1, 2, 4, 10, 20]}
footer:
  source: After Trivedi (1976), figure 8. That it shows the mean is inferred, as is the range of Fo.
