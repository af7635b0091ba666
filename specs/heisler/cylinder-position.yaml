# The temperature inside a cylinder, as a share of the center's.
extends: _position.yaml
title: Cylinder, position correction
subtitle: Multiply θ from the cylinder’s center chart by this factor to get θ at another point
given: {shape: cylinder}
# From a Laplace inversion at 30 digits, at Fo = 3. `chartgen check` tests it.
checks:
  - {at: {shape: cylinder, inv_bi: 1, position: 0.6}, expect: {theta_ratio: 0.8630279}}
