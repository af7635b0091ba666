# Andersen's conductivity from the moisture: equation 14.
chartgen: 1
title: Conductivity of a solution from its moisture
subtitle: Andersen’s formula. The paper trusts it for true solutions, such as syrups, and not for tissue or dispersions
model:
  variables:
    conductivity: {symbol: k, unit: Btu/(h ft F)}
    moisture: {symbol: w, unit: "%", valid: [0, 100]}
    water: {name: Conductivity of water, symbol: k_w, unit: Btu/(h ft F)}
    solids: {name: Conductivity of the solids, symbol: k_s, unit: Btu/(h ft F)}
  equations:
    - conductivity = (water * moisture + solids * (100 - moisture)) / 100
given: {water: 0.340 Btu/(h ft F)}  # at 60 °F, from the paper's Table I
x: {var: moisture, range: [40, 90]}
y: {var: conductivity, range: [0.16, 0.34]}
layers:
  - curves: {var: solids, values: [0.05, 0.1, 0.15, 0.2, 0.25]}
footer:
  equations:
    math: "$k = (k_w w + k_s (100 − w))/100$, where $k_w$ is the conductivity of water and $k_s$ is that of the solids."
  source: Andersen (1959), as Pflug, Blaisdell and Kopelman (1965) quote him in equation 14. Water is at 60 °F, from their Table I.
notes:
  - The paper gives no conductivity for the solids, so the curves only span a range. Use a measured value.
