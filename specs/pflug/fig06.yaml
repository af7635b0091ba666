# The center's cooling curve and its asymptote, with the log scale numbered in °F.
extends: _cooling.yaml
title: A cooling curve, numbered in degrees
subtitle: The scale is still the log of the difference from the medium, but temperatures can be read from it directly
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
x: {var: time, unit: min, range: [0, 150]}
y: {var: temperature, unit: °F, range: [33, 132], scale: log, origin: 32}  # the log of T − 32 °F
layers:
  - curve: {label: Cooling curve}
  - curve: {y: asymptote, style: dotted, legend: Asymptote}
  - markers:
      y: asymptote
      points: [{at: {time: 0 min}, label: Intercept, show: [asymptote, j]}]
  - interval:  # the difference from the medium falls tenfold
      y: asymptote
      start: {asymptote: 72 °F}
      end: {asymptote: 36 °F}
      text: One log cycle
      show: [f:min]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 6. The product is inferred.
notes:
  - {math: "$j$ = $(<asymptote> − <medium>)/(<initial> − <medium>)$, where $<asymptote>$ is the asymptote’s temperature at time zero."}
