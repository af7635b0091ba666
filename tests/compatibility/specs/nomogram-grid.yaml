extends: nomogram.yaml
scales:
  - grid:
      - {var: diameter, unit: mm, values: [60, 80, 100, 120]}
      - {var: temperature, unit: °C, range: [2, 20]}
  - {var: time, unit: h}
