# Shows what faster air gains: much for thin product, little for thick.
extends: _chilling.yaml
title: Chilling time from thickness and h
given: {initial: 38 °C, medium: 1 °C}
scales:
  - {var: thickness, unit: mm, second_unit: in, range: [20, 150], scale: log}
  - {var: time, unit: h, scale: log}
  - {var: h, unit: W/(m2 K), second_unit: Btu/(h ft2 F), range: [5, 100], scale: log}
example: {thickness: 80 mm, h: 20 W/(m2 K)}
