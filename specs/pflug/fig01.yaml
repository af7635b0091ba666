# The center's cooling curve and its asymptote, on a log scale of T − T₁.
extends: _cooling.yaml
title: A cooling curve, with f and j
subtitle: On a log scale of the difference from the medium, the curve joins a straight line
# The paper gives no product for this figure. This is the apple of its example 1 in air, with the medium of its text.
given:
  shape: sphere
  diameter: 3 in
  conductivity: 0.203 Btu/(h ft F)
  density: 51.2 lb/ft3
  specific_heat: 0.86 Btu/(lb F)
  h: 7.3 Btu/(h ft2 F)
  initial: 85 °F
  medium: 32 °F
  position: center
symbols: {temperature: T}
names: {excess: Difference of the center from the medium}
x: {var: time, unit: min, range: [0, 150]}
y: {var: excess, unit: °F, range: [1, 200], scale: log}
layers:
  - curve: {label: Cooling curve}
  - curve: {y: asymptote_excess, style: dotted, legend: Asymptote}
  - markers:
      y: asymptote_excess
      points: [{at: {time: 0 min}, label: Intercept, show: [asymptote, j]}]
  - interval:  # the difference from the medium falls tenfold
      y: asymptote_excess
      start: {asymptote_excess: 40 °F}
      end: {asymptote_excess: 4 °F}
      text: One log cycle
      show: [f:min]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 1. The product is inferred.
notes:
  - {math: "$j$ = $(<asymptote> − <medium>)/(<initial> − <medium>)$, where $<asymptote>$ is the asymptote’s temperature at time zero."}
