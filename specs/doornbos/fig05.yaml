# The generalized j: the temperature at any depth of a slab, as a multiple of the mean.
chartgen: 1
title: The generalized j of a slab
model: parabolic
# The paper's own symbols.
symbols: {half_size: d, h: α, conductivity: λ, diffusivity: a, initial: T_b, medium: T_1, mean: T_g}
x: {var: depth, range: [0, 1]}  # 0 is the surface and 1 the core
y: {var: j, range: [0, 1.6]}
layers:
  - curves: {var: bi, values: [0.2, 0.5, 1, 2, 3, 5, 10, 20, inf]}
  - note:
      text: {math: "All curves cross at $j$ = 1, where $y/d$ = 1 − 1/√3 = 0.423"}
      at: {bi: 1, j: 1}  # the model finds the depth
footer:
  source: After Doornbos, figure 5 and equation 6. The values of Bi are inferred.
# The paper's standard process. `chartgen check` tests it.
checks:
  - {at: {bi: 5, depth: 1}, expect: {j: 1.313}, tolerance: 0.0006}
  - {at: {bi: 5, depth: 0}, expect: {j: 0.375}}
