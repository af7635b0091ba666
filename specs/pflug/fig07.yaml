# Example 1: apples cooled in water until their mean is 40 °F.
extends: _cooling.yaml
title: Cooling apples with water
subtitle: Example 1. Apples of 3 in go from 85 °F to a mean of 40 °F in a water spray at 35 °F
given:
  shape: sphere
  diameter: 3 in
  conductivity: 0.203 Btu/(h ft F)
  density: 51.2 lb/ft3
  specific_heat: 0.86 Btu/(lb F)
  h: 700 Btu/(h ft2 F)
  initial: 85 °F
  medium: 35 °F
  position: mean
x: {var: time, unit: min, range: [0, 80]}
y: {var: temperature, unit: °F, range: [36, 90], scale: log, origin: 35}  # the log of T − 35 °F
layers:
  - curve: {label: Cooling curve}
  - curve: {y: asymptote, style: dotted, legend: {math: "The asymptote, drawn from $f$ and $j$"}}
  - example:
      temperature: 40 °F
      printed: {bi: 430, f: 47.5 min, j: 0.635, time: 38.1 min}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 7.
notes:
  - math: "The Biot number Bi uses the radius. On the asymptote, $T_m − T_1$ starts at the lag factor $j$ times $T_0 − T_1$, and falls tenfold in the time $f$."
  - math: "The paper reads $j$ too high from its figure 4."
