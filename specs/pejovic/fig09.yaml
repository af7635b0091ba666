# Problem 3: the time until a steak reaches the air's temperature, which is never.
extends: _problem.yaml
title: Time for a steak to reach the air’s temperature
subtitle: Problem 3. It never does; at the paper’s Fo, this much of the difference is left
y: {var: theta, range: [0.001, 1], scale: log}  # on a linear scale, both points would seem to lie at zero
panels:
  - title: The surface
    given: {position: surface}
    symbols: {theta: θ_z/θ_c, temperature: t_z}
    layers:
      - &chart {curves: {var: fo, values: [0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20, 50], key: [1, 10]}}
      # Solved in real units by the product model, and traced on the dimensionless chart.
      - example:
          model: product
          given: &steak {density: 1200 kg/m3, specific_heat: 4.1 kJ/(kg K), conductivity: 0.45 W/(m K),
                         thickness: 40 mm, h: 30 W/(m2 K), initial: 25 °C, medium: 0 °C}
          fo: 5.5
          find: [temperature]
          printed: {bi: 1.33, theta: 0, time: 3.395 h}
  - title: The core
    given: {position: center}
    symbols: {theta: θ_m/θ_c, temperature: t_m}
    layers:
      - *chart
      - example:
          model: product
          given: *steak
          fo: 7
          find: [temperature]
          printed: {bi: 1.33, theta: 0, time: 4.32 h}
footer:
  source: After Pejović et al., figure 9. The axes are inferred.
notes:
  - "The paper states a surface coefficient of 15\_W/(m²\_K) but uses 30, as here. Its times are half of what its own Fo gives."
