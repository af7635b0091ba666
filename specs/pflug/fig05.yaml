# j, the intercept of the cooling curve's straight asymptote, for the surface.
extends: _f_and_j.yaml
title: The lag factor j at the surface
given: {position: surface}
symbols: {j: j_s, temperature: T_s}
y: {var: j, range: [0, 1]}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 5.
# A row of the paper's Table IA. `chartgen check` tests it.
checks:
  - {at: {shape: slab, position: surface, bi: 2.02091}, expect: {j: 0.555852}, tolerance: 2e-6}
