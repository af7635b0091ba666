# The temperature inside a sphere, as a share of the center's.
extends: _position.yaml
title: Sphere, position correction
subtitle: Multiply θ from the sphere’s center chart by this factor to get θ at another point
given: {shape: sphere}
# From a Laplace inversion at 30 digits, at Fo = 3. `chartgen check` tests it.
checks:
  - {at: {shape: sphere, inv_bi: 1, position: 0.6}, expect: {theta_ratio: 0.8583937}}
