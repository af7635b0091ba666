# Problem 2: the time until the surface reaches 1 °C, and the core then.
extends: _problem.yaml
title: Time for a steak’s surface to reach 1 °C
subtitle: Problem 2. The surface chart gives Fo, and with it the other chart gives the core
y: {var: theta, range: [0, 1]}
panels:
  - title: The time
    given: {position: surface}
    symbols: {theta: θ_z/θ_c, temperature: t_z}
    layers:
      - &chart {curves: {var: fo, values: [0.1, 0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10, 20], key: [0.1, 1, 10]}}
      # Solved in real units by the product model, and traced on the dimensionless chart.
      - example:
          model: product
          given: &steak {density: 1200 kg/m3, specific_heat: 4.1 kJ/(kg K), conductivity: 0.45 W/(m K),
                         thickness: 25 mm, h: 15 W/(m2 K), initial: 20 °C, medium: -10 °C}
          temperature: 1 °C
          printed: {bi: 0.42, theta: 0.37, fo: 1.5, time: 2600 s}
  - title: The core at that time
    given: {position: center}
    symbols: {theta: θ_m/θ_c, temperature: t_m}
    layers:
      - *chart
      - example:
          model: product
          given: *steak
          surface_temperature: 1 °C
          printed: {bi: 0.42, fo: 1.5, theta: 0.68, temperature: 10.4 °C}
footer:
  source: After Pejović et al., figure 8. The axes are inferred.
notes:
  - The paper takes the wrong curve for its point in (a), so its time is a third too short.
    In (b) it reads 0.68 where its own Fo of 1.5 gives 0.61. The two errors leave its core 7 K too warm.
