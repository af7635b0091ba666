# Siebel's specific heat from the moisture: equations 11 and 12.
chartgen: 1
title: Specific heat from the moisture
subtitle: Siebel’s formulas, for foods without fat
model:
  variables:
    moisture: {name: Moisture, symbol: w, unit: "%", valid: [0, 100]}
    unfrozen: {name: Specific heat, symbol: C_p, unit: Btu/(lb F)}
    frozen: {name: Specific heat when frozen, symbol: "C_{pf}", unit: Btu/(lb F)}
  equations:
    - unfrozen = 0.008 * moisture + 0.20
    - frozen = 0.003 * moisture + 0.20
x: {var: moisture, range: [0, 100]}
y: {var: unfrozen, range: [0.2, 1]}
layers:
  - curve: {y: frozen, label: Below freezing}
  - curve: {label: Above freezing}
  - markers:
      legend: The paper’s apple
      points: [at: {moisture: 83, unfrozen: 0.86}]
footer:
  equations:
    math: "Above freezing, $C_p = 0.008w + 0.2$. Below freezing, $C_p = 0.003w + 0.2$."
  source: Siebel (1892), as Pflug, Blaisdell and Kopelman (1965) quote him in equations 11 and 12.
notes:
  - The latent heat of freezing is not included.
checks:
  - {at: {moisture: 83}, expect: {unfrozen: 0.86}, tolerance: 0.005}
