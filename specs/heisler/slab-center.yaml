# The Heisler chart for the center of a slab.
extends: _center.yaml
title: Slab, center temperature
subtitle: Heisler chart for a plane wall that is suddenly heated or cooled by convection on both faces
given: {shape: slab, position: center}
# The scale changes at each break, so that fast and slow curves can both be read.
x: {var: fo, range: [0, 700], breaks: [4, 30, 150], shares: [1, 1, 1, 1.35]}
# The crowded corner, where a one-term approximation fails.
enlarge: {x: [0, 1], y: [0.5, 1], title: "Early times, enlarged"}
# From a Laplace inversion at 30 digits. `chartgen check` tests them.
checks:
  - {at: {shape: slab, position: center, inv_bi: 1, fo: 1}, expect: {theta: 0.5338594}}
  - {at: {shape: slab, position: center, inv_bi: 0.1, fo: 0.05}, expect: {theta: 0.9985296}}
