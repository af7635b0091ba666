# The temperature function of the surface of a plate.
extends: _steak.yaml
title: Plate, temperature of the surface
subtitle: For a steak, or any flat piece, that is cooled on both faces
given: {position: surface}
symbols: {theta: θ_z/θ_c, temperature: t_z}
x: {var: bi, range: [0.0001, 1000], scale: log}
y: {var: theta, range: [0, 1]}
layers:
  - curves:
      var: fo
      values: [0.00025, 0.0005, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5, 7, 10, 15, 20,
               30, 50, 100, 200, 500]
      key: [0.001, 0.01, 0.1, 1, 10, 100]  # drawn heavier
footer:
  source: After Pejović et al., figure 5. The range of Fo is the paper’s; the axes are inferred.
# From a Laplace inversion at 30 digits. `chartgen check` tests it.
checks:
  - {at: {shape: slab, position: surface, bi: 20, fo: 0.001}, expect: {theta: 0.5536063}}
