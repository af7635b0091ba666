# j, the intercept of the cooling curve's straight asymptote, for the center.
extends: _f_and_j.yaml
title: The lag factor j at the center
given: {position: center}
symbols: {j: j_c, temperature: T_c}
y: {var: j, range: [1, 2.1]}  # the sphere tends to 2, and would run along the frame
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 3.
# A row of the paper's Table IA. `chartgen check` tests it.
checks:
  - {at: {shape: slab, position: center, bi: 2.02091}, expect: {j: 1.179331}, tolerance: 2e-6}
