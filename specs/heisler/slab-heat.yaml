# The heat that a slab has lost or gained, as a share of all that it will.
extends: _heat.yaml
title: Slab, heat exchanged
subtitle: Gröber chart for a plane wall that is suddenly heated or cooled by convection on both faces
given: {shape: slab}
# From a Laplace inversion at 30 digits. `chartgen check` tests it.
checks:
  - {at: {shape: slab, bi: 2, bi2_fo: 1}, expect: {heat_removed: 0.2778279}}
