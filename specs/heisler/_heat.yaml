# What the three charts of the heat exchanged share.
chartgen: 1
model: conduction
x: {var: bi2_fo, range: [1e-5, 1e4], scale: log}
y: {var: heat_removed, range: [0, 1]}
layers:
  - curves:
      var: bi
      values: [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50]
      key: [0.001, 0.01, 0.1, 1, 10]  # drawn heavier
footer:
  source: After Gröber (1925), from the exact series.
