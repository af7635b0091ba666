# What the six charts of temperature against time share.
chartgen: 1
model: conduction
y: {var: theta, range: [0.001, 1], scale: log}
footer:
  source: After Heisler (1947), from the exact series.
