# What the three charts of the position correction share.
chartgen: 1
model: first-term
x: {var: inv_bi, range: [0.01, 100], scale: log}
y: {var: theta_ratio, range: [0, 1]}
layers:
  - curves: {var: position, values: [0.2, 0.4, 0.6, 0.8, 0.9, 1]}  # 0 is the center and 1 the surface
footer:
  source: After Heisler (1947), from the first term of the exact series.
