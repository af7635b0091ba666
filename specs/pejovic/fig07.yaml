# Problem 1: the temperatures of a steak after an hour.
extends: _problem.yaml
title: Temperatures of a steak after one hour
subtitle: Problem 1. With Bi and Fo known, the charts give the surface and the core
y: {var: theta, range: [0, 1]}
panels:
  - title: The surface
    given: {position: surface}
    symbols: {theta: θ_z/θ_c, temperature: t_z}
    layers:
      - &chart {curves: {var: fo, values: [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20], key: [0.1, 1, 10]}}
      # Solved in real units by the product model, and traced on the dimensionless chart.
      - example:
          model: product
          given: &steak {density: 1200 kg/m3, specific_heat: 4.1 kJ/(kg K), conductivity: 0.45 W/(m K),
                         thickness: 3 cm, h: 20 W/(m2 K), initial: 25 °C, medium: -5 °C, time: 60 min}
          printed: {bi: 0.67, fo: 1.44, theta: 0.32, temperature: 4.6 °C}
  - title: The core
    given: {position: center}
    symbols: {theta: θ_m/θ_c, temperature: t_m}
    layers:
      - *chart
      - example:
          model: product
          given: *steak
          printed: {bi: 0.67, fo: 1.44, theta: 0.55, temperature: 11.5 °C}
footer:
  source: After Pejović et al., figure 7. The axes are inferred.
notes:
  - The paper rounds the diffusivity down by 1.6 %. The rest of the difference is in its readings of the charts.
