# The heat that a cylinder has lost or gained, as a share of all that it will.
extends: _heat.yaml
title: Cylinder, heat exchanged
subtitle: Gröber chart for a long cylinder that is suddenly heated or cooled by convection
given: {shape: cylinder}
# From a Laplace inversion at 30 digits. `chartgen check` tests it.
checks:
  - {at: {shape: cylinder, bi: 2, bi2_fo: 1}, expect: {heat_removed: 0.4965341}}
