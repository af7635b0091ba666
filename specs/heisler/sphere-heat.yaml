# The heat that a sphere has lost or gained, as a share of all that it will.
extends: _heat.yaml
title: Sphere, heat exchanged
subtitle: Gröber chart for a sphere that is suddenly heated or cooled by convection
given: {shape: sphere}
# From a Laplace inversion at 30 digits. `chartgen check` tests it.
checks:
  - {at: {shape: sphere, bi: 2, bi2_fo: 1}, expect: {heat_removed: 0.6591716}}
