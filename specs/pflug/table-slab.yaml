# The first root, Bi, f and j of a slab.
extends: _table.yaml
title: f and j of a slab
given: {shape: slab}
symbols: {bi: "N_{Bi}", half_size: a, initial: T_0, medium: T_1}  # the paper's own
table:
  rows:
    # The last root is π/2, at which Bi is infinite.
    values: [0, 0.02, 0.03, 0.04, 0.05, 0.07, 0.09, 0.11, 0.13, 0.15, 0.22, 0.29, 0.36, 0.43, 0.5, 0.57, 0.6, 0.72,
             0.84, 0.96, 1.08, 1.2, 1.32, 1.34, 1.38, 1.42, 1.46, 1.5, 1.54, 1.55, 1.554, 1.558, 1.562,
             1.566, 1.57, 1.5707963267948966]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), Table IA, with its values of the root.
notes:
  - The last row is the limit, at a root of π/2.
  - The paper misprints two entries, as 284.26876 at a root of 0.09 and as 1.245115 at 1.32.
