# How far the parabola, and the paper's equation 7, lie from the exact profile.
extends: _standard.yaml
title: The error of the parabolic profile
subtitle: The standard process, at Bi = 5. The parabola’s shape is good; equation 7 adds the error of its estimate of the mean
layers:
  - curves: {var: time, unit: min, values: [10, 20, 45, 75, 120]}
panels:
  - title: A parabola with the exact mean
    y: {var: parabola_error, unit: K, range: [-1, 1]}
  - title: Equation 7
    y: {var: error, unit: K, range: [0, 5]}
footer:
  source: After Doornbos, figure 3, with panel (b) added. The times are inferred.
notes:
  - The paper’s bound of 0.8 °C belongs to panel (a), where the error is at most 0.87 K from 10 min on.
