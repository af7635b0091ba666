extends: _temperature.yaml
layers:
  - curves:
      var: inv_bi
      values: [0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 4, 5,
               6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100]
      key: [0.1, 0.5, 1, 2, 5, 10, 20, 50, 100]  # drawn heavier
notes:
  - {math: "At $<inv_bi>$ = 0 the surface is at $<medium>$ from the start, so that curve is off the scale."}
