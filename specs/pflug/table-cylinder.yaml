# The first root, Bi, f and j of a cylinder.
extends: _table.yaml
title: f and j of a cylinder
given: {shape: cylinder}
symbols: {bi: "N_{Bi}", half_size: r, initial: T_0, medium: T_1}  # the paper's own
table:
  rows:
    # The last root is the first zero of J₀, at which Bi is infinite.
    values: [0, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4,
             1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.2, 2.25, 2.3, 2.34, 2.37, 2.39, 2.4, 2.404,
             2.404825557695773]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), whose table for this shape was not available. The values of the root are inferred.
notes:
  - The last row is the limit, at a root of 2.404826.
