# f, the time in which the difference from the medium's temperature falls tenfold.
extends: _f_and_j.yaml
title: The cooling rate parameter f
columns: 2
panels:
  - title: The whole range
    span: 3  # rows
    x: {var: bi, range: [0.001, 1000], scale: log}
    y: {var: f, range: [0.2, 3000], scale: log}
    enlarge: {x: [1, 10], y: [0.25, 4], title: The bend}
  # The flat ends, on scales that can be read to three digits.
  - title: The slab’s flat end
    x: &flat_end {var: bi, range: [10, 1000], scale: log}
    y: {var: f, range: [0.9, 1.2], title: {math: $<f>$}}
    layers: [curves: {var: shape, values: [slab]}]
  - title: The cylinder’s flat end
    x: *flat_end
    y: {var: f, range: [0.38, 0.5], title: {math: $<f>$}}
    layers: [curves: {var: shape, values: [cylinder]}]
  - title: The sphere’s flat end
    x: *flat_end
    y: {var: f, range: [0.23, 0.29], title: {math: $<f>$}}
    layers: [curves: {var: shape, values: [sphere]}]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 2.
# A row of the paper's Table IA, and the sphere's closed form at Bi = 1. `chartgen check` tests them.
checks:
  - {at: {shape: slab, bi: 2.02091}, expect: {f: 1.97410}, tolerance: 1e-5}
  - {at: {shape: sphere, bi: 1}, expect: {f: 0.9332026}}
