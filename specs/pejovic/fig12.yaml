# Problem 6: the largest surface coefficient that cools the core to 4 °C without frost.
extends: fig06.yaml
title: Surface coefficient that avoids frost
subtitle: Problem 6. The two temperatures fix the point on the surface’s curve, and the chart gives Bi
layers:
  - curves: {var: position, values: [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]}
  - example:
      thickness: 3 cm
      conductivity: 0.45 W/(m K)
      medium: -15 °C
      center_temperature: 4 °C
      position: surface
      temperature: -1 °C
      printed: {theta_ratio: 0.74, bi: 0.65, h: 19.5 W/(m2 K)}
footer:
  source: After Pejović et al., figure 12. The axes and the choice of curves are inferred.
notes:
  - A larger coefficient takes the surface below −1 °C before the core is down to 4 °C.
