# The specific gravity from the composition: equation 13.
chartgen: 1
title: Specific gravity from the composition
subtitle: For meat, fats and potatoes. It does not hold for apples or woody vegetables, which have air between their cells
model:
  variables:
    gravity: {name: Specific gravity, symbol: G}
    moisture: {unit: "%", valid: [0, 100]}
    fat: &share {unit: "%", valid: [0, 100]}
    protein: *share
    starch: *share
    sugar: *share
    fiber: *share
    ash: *share
  equations:
    - gravity = 100 / (moisture + fat / 0.93 + protein / 1.37 + starch / 1.48 + sugar / 1.61 + fiber / 1.35 + ash / 1.23)
    - moisture + fat + protein + starch + sugar + fiber + ash = 100
given: {fiber: 0, ash: 0}
x: {var: moisture, range: [40, 100]}
y: {var: gravity, range: [0.94, 1.3]}
panels:
  - title: Water and fat, and the rest protein
    given: {starch: 0, sugar: 0}
    layers:
      - curves: {var: fat, values: [0, 10, 20, 30, 40, 50]}
  - title: Water and sugar, and the rest starch
    given: {fat: 0, protein: 0}
    layers:
      - curves: {var: sugar, values: [0, 20, 40]}
footer:
  equations:
    math: >-
      $G = 100/Σ(p_i/G_i)$, where $p_i$ is the percentage of each part and $G_i$ is its specific gravity:
      water 1, fat 0.93, protein 1.37, starch 1.48, sugar 1.61, fiber 1.35 and ash 1.23. The percentages add up to 100.
  source: After Pflug, Blaisdell and Kopelman (1965), equation 13, which has no figure. The compositions are inferred.
  valid_range: Foods without air in them. The shares are by weight. Measure the density where it must be accurate.
