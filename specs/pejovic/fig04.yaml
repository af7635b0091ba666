# The temperature function of the middle plane of a plate.
extends: _steak.yaml
title: Plate, temperature of the middle plane
subtitle: For a steak, or any flat piece, that is cooled on both faces
given: {position: center}
symbols: {theta: θ_m/θ_c, temperature: t_m}
x: {var: bi, range: [0.0001, 100], scale: log}
y: {var: theta, range: [0, 1]}
layers:
  - curves:
      var: fo
      values: [0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100,
               150, 200, 300, 500]
      key: [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500]  # drawn heavier
footer:
  source: After Pejović et al., figure 4. The range of Fo is the paper’s; the axes are inferred.
# From a Laplace inversion at 30 digits. `chartgen check` tests it.
checks:
  - {at: {shape: slab, position: center, bi: 0.5, fo: 2}, expect: {theta: 0.4557786}}
