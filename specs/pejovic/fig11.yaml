# Problem 5: the air temperature that brings the surface to 1 °C in 1.5 h, and the core then.
extends: _problem.yaml
title: Air temperature for a given cooling time
subtitle: Problem 5. The surface chart gives the air’s temperature, and with it the other chart gives the core
y: {var: theta, range: [0, 1]}
panels:
  - title: The air
    given: {position: surface}
    symbols: {theta: θ_z/θ_c, temperature: t_z}
    layers:
      - &chart {curves: {var: fo, values: [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20], key: [0.1, 1, 10]}}
      # Solved in real units by the product model, and traced on the dimensionless chart.
      - example:
          model: product
          given: &steak {density: 1200 kg/m3, specific_heat: 4.1 kJ/(kg K), conductivity: 0.45 W/(m K),
                         thickness: 2.5 cm, h: 25 W/(m2 K), initial: 20 °C, time: 1.5 h}
          temperature: 1 °C
          printed: {bi: 0.69, fo: 3.1, theta: 0.15, medium: -2.4 °C}
  - title: The core
    given: {position: center}
    symbols: {theta: θ_m/θ_c, temperature: t_m}
    layers:
      - *chart
      - example:
          model: product
          given: *steak
          surface_temperature: 1 °C
          printed: {bi: 0.69, fo: 3.1, theta: 0.3, temperature: 4.3 °C}
footer:
  source: After Pejović et al., figure 11. The axes are inferred.
notes:
  - The paper rounds the diffusivity down by 1.6 %. The rest of the difference is in its readings of the charts.
