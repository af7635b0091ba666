# The temperature inside a plate, as a share of the middle plane's.
extends: _steak.yaml
title: Plate, temperature inside
subtitle: For a steak, or any flat piece, that is cooled on both faces
model: first-term
symbols: {theta_ratio: θ_x/θ_m, temperature: t_x}
names: {theta_ratio: Temperature inside}
x: {var: bi, range: [0.01, 100], scale: log}
y: {var: theta_ratio, range: [0, 1]}
layers:
  - curves:
      var: position  # 0 is the middle plane and 1 the surface
      values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
footer:
  source: After Pejović et al., figure 6. The axes and the choice of curves are inferred.
# From a Laplace inversion at 30 digits, at Fo = 3. `chartgen check` tests it.
checks:
  - {at: {shape: slab, bi: 1, position: 0.5}, expect: {theta_ratio: 0.9088962}}
