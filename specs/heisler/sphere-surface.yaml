# The Heisler chart for the surface of a sphere.
extends: _surface.yaml
title: Sphere, surface temperature
subtitle: Heisler chart for a sphere that is suddenly heated or cooled by convection
given: {shape: sphere, position: surface}
# The scale changes at each break, so that fast and slow curves can both be read.
x: {var: fo, range: [0, 240], breaks: [1.4, 10, 50], shares: [1, 1, 1, 1.35]}
# The crowded corner, where a one-term approximation fails.
enlarge: {x: [0, 0.2], y: [0.1, 1], title: "Early times, enlarged"}
# From a Laplace inversion at 30 digits. `chartgen check` tests them.
checks:
  - {at: {shape: sphere, position: surface, inv_bi: 1, fo: 1}, expect: {theta: 0.0687403}}
  - {at: {shape: sphere, position: surface, inv_bi: 0.1, fo: 0.05}, expect: {theta: 0.1711904}}
