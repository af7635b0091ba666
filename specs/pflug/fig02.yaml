# f, the time in which the difference from the medium's temperature falls tenfold.
extends: _f_and_j.yaml
title: The cooling rate parameter f
x: {range: [0.001, 1000]}
y: {var: f, range: [0.2, 3000], scale: log}
# The flat end, on a scale that can be read to three digits.
enlarge: {x: [5, 1000], y: [0.2, 1.4], y_scale: linear, title: "The flat end, on a linear scale"}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 2.
# A row of the paper's Table IA, and the sphere's closed form at Bi = 1. `chartgen check` tests them.
checks:
  - {at: {shape: slab, bi: 2.02091}, expect: {f: 1.97410}, tolerance: 1e-5}
  - {at: {shape: sphere, bi: 1}, expect: {f: 0.9332026}}
