# A test of the finite differences at the four points of Table D-1.
extends: _response.yaml
title: Finite cylinder with an aspect ratio of 2
subtitle: The markers are finite differences, and the lines are the exact product solution, at the four points of Table D-1
given: {eta: 2, bi: 2, bi_bottom: 2, bi_top: 2}
x: {var: fo, range: [0.005, 2], scale: log}
layers:
  - curves:
      var: position
      values: [center, side, top, rim]
      labels:  # the paper's names for the points
        - {value: center, remark: cc}
        - {value: side, remark: cs}
        - {value: top, remark: sc}
        - {value: rim, remark: ss}
  - markers: &grid
      legend: Finite differences on 6 × 6 cells, center
      model: can-grid
      given: {radial_cells: 6, axial_cells: 6}
      each: {fo: &times [0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 1], position: [center]}
  - markers: {<<: *grid, legend: side, each: {fo: *times, position: [side]}}
  - markers: {<<: *grid, legend: top, each: {fo: *times, position: [top]}}
  - markers: {<<: *grid, legend: rim, each: {fo: *times, position: [rim]}}
footer:
  source: After Trivedi (1976), figure 6. The range of Fo, the grid and the times of the markers are inferred.
notes:
  - math: "$Bi_1$ and $h_1$ belong to the bottom, $Bi_2$ and $h_2$ to the top, and $Bi_3$ and $h$ to the side."
  - The labels cc, cs, sc and ss are the paper’s names for the points.
  - At the earliest times the heated layer is thinner than a cell, and the markers of the surface fall short.
