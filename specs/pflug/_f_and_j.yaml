# What the charts of f and j share.
chartgen: 1
model: first-term
# The paper's own symbols. It writes a for a slab's half-thickness, and r for a radius.
symbols: {bi: "N_{Bi}", half_size: r, initial: T_0, medium: T_1}
x: {var: bi, range: [0.01, 1000], scale: log}
layers:
  - curves: {var: shape, values: [slab, cylinder, sphere]}
