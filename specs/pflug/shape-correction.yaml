# Rutov's correction of f for a body with more surface than the sphere of the same volume.
chartgen: 1
title: Rutov’s correction for an irregular shape
subtitle: {math: "For a body with slightly more surface than the sphere of the same volume, whose radius is $r$"}
model:
  base: first-term
  variables:
    biot: {name: Biot number of the sphere, symbol: "N_{Bi}"}
    area_ratio: {name: Ratio of the surface areas, symbol: S, valid: [1, 2]}
    modulus: {name: Corrected time for a tenfold fall, symbol: "f_Sα/r^2"}
  equations:
    - bi = if(biot <= 1, biot * area_ratio, biot / area_ratio)
    - modulus = if(biot <= 1, f, f / area_ratio)
names: {bi: Corrected Biot number}
symbols: {half_size: r, initial: T_0, medium: T_1}
given: {shape: sphere}
layers:
  - curves: {var: area_ratio, values: [1, 1.1, 1.25, 1.5]}
panels:
  - title: Low Biot numbers, where the ratio multiplies the surface coefficient
    x: {var: biot, range: [0.3, 1], scale: log}
    y: {var: modulus, range: [0.6, 3], scale: log}
  - title: High Biot numbers, where the ratio multiplies the conductivity
    x: {var: biot, range: [10, 1000], scale: log}
    y: {var: modulus, range: [0.14, 0.3]}
footer:
  equations:
    math: >-
      $N_{Bi} = hr/k$, where $k$ is the conductivity; $f$ is the time for a tenfold fall. In (a), $f_S$ is the sphere’s $f$ at a Biot number of $N_{Bi}·S$.
      In (b), it is the sphere’s $f$ at $N_{Bi}/S$, divided by $S$.
  valid_range:
    math: "$N_{Bi}$ up to 1, or from 10. The first term describes the body once Fo = $αt/r^2$ exceeds about 0.2."
  source: Rutov (1958), as Pflug, Blaisdell and Kopelman (1965) quote him. They draw no figure; the sphere and the ratios are inferred.
notes:
  - The paper does not say where high Biot numbers begin. Here they begin at 10, and nothing is drawn from 1 to 10.
checks:
  - {at: {shape: sphere, biot: 0.8, area_ratio: 1.25}, expect: {modulus: 0.9332026}}  # the sphere's closed form at Bi = 1
