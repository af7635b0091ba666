# The first root, Bi, f and j of a sphere.
extends: _table.yaml
title: f and j of a sphere
given: {shape: sphere}
symbols: {bi: "N_{Bi}", half_size: r, initial: T_0, medium: T_1}  # the paper's own
table:
  rows:
    # The last root is π, at which Bi is infinite.
    values: [0, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 1.8, 2,
             2.2, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3, 3.05, 3.1, 3.11, 3.12, 3.13, 3.14, 3.141592653589793]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), whose table for this shape was not available. The values of the root are inferred.
notes:
  - The last row is the limit, at a root of π.
