# A heating curve on the log scale turned upside down, so that it rises as the product warms.
extends: _cooling.yaml
title: A heating curve, on inverted paper
subtitle: The log scale of the difference from the medium is upside down, so the curve rises as the product warms
# The paper gives the medium and the scale, but no product. This is the apple of its example 1.
given:
  shape: sphere
  diameter: 3 in
  conductivity: 0.203 Btu/(h ft F)
  density: 51.2 lb/ft3
  specific_heat: 0.86 Btu/(lb F)
  h: 7.3 Btu/(h ft2 F)
  initial: 150 °F
  medium: 180 °F
  position: center
symbols: {temperature: T}
x: {var: time, unit: min, range: [0, 130]}
y: {var: temperature, unit: °F, range: [80, 179], scale: log, origin: 180}  # the log of 180 °F − T
layers:
  - curve: {label: Heating curve}
  - curve: {y: asymptote, style: dotted, legend: Asymptote}
  - markers:
      y: asymptote
      points: [{at: {time: 0 min}, label: Intercept, show: [asymptote, j]}]
  - interval:  # the difference from the medium falls tenfold
      y: asymptote
      start: {asymptote: 160 °F}
      end: {asymptote: 178 °F}
      text: One log cycle
      show: [f:min]
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), equation 4, which has no figure. The product and its start are inferred.
notes:
  - {math: "$j$ = $(<medium> − <asymptote>)/(<medium> − <initial>)$, where $<asymptote>$ is the asymptote’s temperature at time zero."}
