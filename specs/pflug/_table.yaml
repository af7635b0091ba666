# What the three tables share.
chartgen: 1
model: first-term
table:
  rows: {var: root, decimals: 3}
  columns:
    - {var: bi, decimals: 5}
    - {var: f, decimals: 5}
    - {var: j_center, decimals: 6}
    - {var: j_mean, decimals: 6}
    - {var: j_surface, decimals: 6}
page: {orientation: portrait}
