# Example 1: apples cooled in air until their mean is 40 °F.
extends: _cooling.yaml
title: Cooling apples with air
subtitle: Example 1. Apples of 3 in go from 85 °F to a mean of 40 °F in an air blast of 600 ft/min at 20 °F
given:
  shape: sphere
  diameter: 3 in
  conductivity: 0.203 Btu/(h ft F)
  density: 51.2 lb/ft3
  specific_heat: 0.86 Btu/(lb F)
  h: 7.3 Btu/(h ft2 F)
  initial: 85 °F
  medium: 20 °F
  position: mean
x: {var: time, unit: min, range: [0, 40]}
y: {var: temperature, unit: °F, range: [35, 90], scale: log, origin: 20}  # the log of T − 20 °F
layers:
  - curve: {label: Cooling curve}
  - curve: {y: asymptote, style: dotted, legend: {math: "The asymptote, drawn from $f$ and $j$"}}
  - example:
      temperature: 40 °F
      printed: {bi: 4.4, f: 74.3 min, j: 0.87, time: 32.4 min}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 8.
notes:
  - math: "The Biot number Bi uses the radius. On the asymptote, $T_m − T_1$ starts at the lag factor $j$ times $T_0 − T_1$, and falls tenfold in the time $f$."
  - The asymptote alone, which the paper uses, gives 33.3 min.
  - The surface is at 29.5 °F by then, so the skin may freeze.
checks:
  - {at: {temperature: 40 °F}, expect: {surface_temperature: 29.5 °F}, tolerance: 0.05}
