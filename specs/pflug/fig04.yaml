# j, the intercept of the cooling curve's straight asymptote, for the mean.
extends: _f_and_j.yaml
title: The lag factor j of the mean temperature
given: {position: mean}
symbols: {j: j_m, temperature: T_m}
y: {var: j, range: [0.6, 1]}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 4.
# A row of the paper's Table IA. `chartgen check` tests it.
checks:
  - {at: {shape: slab, position: mean, bi: 2.02091}, expect: {j: 0.963074}, tolerance: 2e-6}
