chartgen: 1
title: 冷却时间, Kühlzeit
model: product
given:
  shape: sphere
  conductivity: 0.5 W/(m K)
  diffusivity: 0.125 mm2/s
  h: 10 W/(m2 K)
  h_uncertainty: 0.2
  initial: 80 °C
  temperature: 8 °C
x: {var: diameter, unit: mm, range: [40, 120]}
y: {var: time, unit: h, range: [0, 10]}
layers:
  - curves: {var: medium, unit: °C, values: [0], band: true}
  - limit: 60 °C to 21 °C within 2 h
  - example: {diameter: 100 mm, medium: 0 °C}
warning: Do not stack.
title_block: {site: North, line: "2", product: Dumplings, revision: A, date: 2026-01-31, approved_by: QA}
footer:
  conditions: As measured.
  source: Our trials.
  assumptions: One layer.
  valid_range: As drawn.
  properties: Constant.
  surface: Still air.
  freezing: None.
  rule: Our own.
page: {size: A1, theme: wall, font: own.ttf}
