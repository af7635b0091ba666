# A test of the finite differences on a short cylinder that conducts well.
extends: _response.yaml
title: Short cylinder with a high conductivity
subtitle: The markers are finite differences, and the lines are exact. At so low a Biot number the can is nearly uniform
given: {eta: 2, bi: 0.094, bi_bottom: 0.094, bi_top: 0.094}
x: {var: fo, range: [0.01, 100], scale: log}
layers:
  - curves:
      var: position
      values: [center, rim]
  - markers: &grid
      legend: Finite differences on 6 × 6 cells, center
      model: can-grid
      given: {radial_cells: 6, axial_cells: 6}
      each: {fo: &times [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30], position: [center]}
  - markers: {<<: *grid, legend: rim, each: {fo: *times, position: [rim]}}
footer:
  source: After Trivedi (1976), figure 5. The range of Fo, the grid and the times of the markers are inferred, as are the two points.
notes:
  - math: "$Bi_1$ and $h_1$ belong to the bottom, $Bi_2$ and $h_2$ to the top, and $Bi_3$ and $h$ to the side."
  - The paper’s caption calls the internal conductance infinite. Its Table C-3 gives this run Biot numbers of 0.094, as drawn here.
