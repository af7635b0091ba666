# The temperature inside a slab, as a share of the center's.
extends: _position.yaml
title: Slab, position correction
subtitle: Multiply θ from the slab’s center chart by this factor to get θ at another point
given: {shape: slab}
# From a Laplace inversion at 30 digits, at Fo = 3. `chartgen check` tests it.
checks:
  - {at: {shape: slab, inv_bi: 1, position: 0.6}, expect: {theta_ratio: 0.8697010}}
