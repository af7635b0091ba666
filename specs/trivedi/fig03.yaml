# A test of the finite differences on a long cylinder's axis.
extends: _response.yaml
title: Long cylinder, temperature on the axis
subtitle: A test of the finite differences. With its ends insulated, a can behaves as an infinite cylinder
given: {eta: 10.8, bi: 0.94, bi_bottom: 0, bi_top: 0, position: center}
x: {var: fo, range: [0.01, 10], scale: log}
layers:
  - curve: {legend: Exact}
  - markers:
      legend: Finite differences on 6 × 6 cells
      model: can-grid
      given: {radial_cells: 6, axial_cells: 6}
      each: {fo: [0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5]}
footer:
  source: After Trivedi (1976), figure 3. The range of Fo, the grid and the times of the markers are inferred.
notes:
  - math: "$Bi_1$ and $h_1$ belong to the bottom, $Bi_2$ and $h_2$ to the top, and $Bi_3$ and $h$ to the side."
  - The paper’s caption calls the internal conductance infinite, which would make Bi zero and the can uniform.
    Its Table C-3 gives this run a Biot number of 0.94, as drawn here.
