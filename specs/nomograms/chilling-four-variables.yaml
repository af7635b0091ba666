# Four variables. The two temperatures act together, as θ, so they are joined first, across a turning line.
extends: _chilling.yaml
title: Chilling time from two temperatures and thickness
given: {h: 20 W/(m2 K)}
scales:
  - {var: initial, unit: °C, range: [25, 90]}
  - {var: medium, unit: °C, range: [0, 5]}
  - {var: time, unit: h, scale: log}
  - {var: thickness, unit: mm, range: [30, 120]}
example: {initial: 70 °C, medium: 2 °C, thickness: 50 mm}
page: {orientation: landscape}
