# Problem 4: the temperature halfway between the core and the surface.
extends: fig06.yaml
title: Temperature inside a steak
subtitle: Problem 4. With Bi and the position known, the chart gives the temperature there from the core’s
layers:
  - curves: {var: position, values: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]}
  - example:
      thickness: 3 cm
      conductivity: 0.45 W/(m K)
      h: 20 W/(m2 K)
      medium: -5 °C
      center_temperature: 9.78 °C  # the answer to problem 1
      position: 0.5
      printed: {bi: 0.67, theta_ratio: 0.9, temperature: 9.8 °C}
footer:
  source: After Pejović et al., figure 10. The axes and the choice of curves are inferred.
notes:
  - The paper starts from its own answer to problem 1, a core at 11.5 °C.
