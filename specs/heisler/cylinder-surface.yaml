# The Heisler chart for the surface of a cylinder.
extends: _surface.yaml
title: Cylinder, surface temperature
subtitle: Heisler chart for a long cylinder that is suddenly heated or cooled by convection
given: {shape: cylinder, position: surface}
# The scale changes at each break, so that fast and slow curves can both be read.
x: {var: fo, range: [0, 350], breaks: [2, 15, 70], shares: [1, 1, 1, 1.35]}
# The crowded corner, where a one-term approximation fails.
enlarge: {x: [0, 0.2], y: [0.1, 1], title: "Early times, enlarged"}
# From a Laplace inversion at 30 digits. `chartgen check` tests them.
checks:
  - {at: {shape: cylinder, position: surface, inv_bi: 1, fo: 1}, expect: {theta: 0.1603384}}
  - {at: {shape: cylinder, position: surface, inv_bi: 0.1, fo: 0.05}, expect: {theta: 0.2009300}}
