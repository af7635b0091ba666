# Exact and parabolic temperature profiles at several times.
extends: _standard.yaml
title: Exact and parabolic profiles in a slab
subtitle: The standard process, at Bi = 5. Each parabola has the exact mean temperature
names: {exact: Temperature}
y: {var: exact, unit: °C, range: [0, 45]}
layers:
  - curves: {legend: Exact, var: time, unit: min, values: [10, 20, 30, 45, 60, 90, 120]}
  - curves: {legend: Parabola, y: parabola, var: time, unit: min, values: [10, 20, 30, 45, 60, 90, 120]}
footer:
  source: After Doornbos, figure 2. The times are inferred.
