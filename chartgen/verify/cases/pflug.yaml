paper: Pflug, Blaisdell and Kopelman (1965)
note: >-
  Bi comes from the printed h, not from the printed Bi. Examples 2 and 3 use the printed α. In the tables, root is β₁
  and f is fα/a².
model: product
cases:
  - item: Table IA
    model: first-term
    given: {shape: slab}
    columns: [root, bi, f, j_center, j_mean, j_surface]
    rows:
      - [0.020, 0.00040, 5756.46273, 1.000067, 1.000000, 0.999867]
      - [0.030, 0.00090, 2558.42788, 1.000150, 1.000000, 0.999700]
      - [0.040, 0.00160, 1439.11568, 1.000267, 1.000000, 0.999467]
      - [0.050, 0.00250, 921.03404, 1.000417, 1.000000, 0.999166]
      - [0.070, 0.00491, 469.91533, 1.000817, 0.999999, 0.998366]
      - [0.090, 0.00812,
         {printed: 284.26876, recomputed: 284.26976, verdict: misprint,
          cause: "One digit is wrong; ln 10/0.09² is 284.26976."},
         1.001350, 0.999999, 0.997297]
      - [0.110, 0.01215, 190.29629, 1.002016, 0.999997, 0.995960]
      - [0.130, 0.01700, 136.24764, 1.002816, 0.999994, 0.994354]
      - [0.150, 0.02267, 102.33712, 1.003749, 0.999989, 0.992478]
      - [0.220, 0.04920, 47.57407, 1.008059, 0.999947, 0.983763]
      - [0.290, 0.08654, 27.37913, 1.013993, 0.999840, 0.971653]
      - [0.360, 0.13551, 17.76686, 1.021540, 0.999618, 0.956056]
      - [0.430, 0.19721, 12.45314, 1.030683, 0.999213, 0.936856]
      - [0.500, 0.27315, 9.21034, 1.041397, 0.998545, 0.913912]
      - [0.570, 0.36535, 7.08706, 1.053643, 0.997508, 0.887063]
      - [0.600, 0.41048, 6.39607, 1.059347, 0.996921, 0.874317]
      - [0.720, 0.63149, 4.44172, 1.084756, 0.993432, 0.815526]
      - [0.840, 0.93713, 3.26330, 1.113883, 0.987435, 0.743476]
      - [0.960, 1.37122, 2.49846, 1.145865, 0.977794, 0.657176]
      - [1.080, 2.02091, 1.97410, 1.179331, 0.963074, 0.555852]
      - [1.200, 3.08658, 1.59902, 1.212226, 0.941535, 0.439259]
      - [1.320, 5.15242, 1.32150,
         {printed: 1.245115, recomputed: 1.241615, verdict: misprint,
          cause: "The same row's j_m and j_s both follow from 1.241615."},
         0.911190, 0.308138]
      - [1.340, 5.70253, 1.28235, 1.245911, 0.905131, 0.285006]
      - [1.380, 7.14486, 1.20909, 1.253804, 0.892067, 0.237772]
      - [1.420, 9.34519, 1.14193, 1.260617, 0.877684, 0.189377]
      - [1.460, 13.12337, 1.08021, 1.266162, 0.861916, 0.139999]
      - [1.500, 21.15213, 1.02337, 1.270241, 0.844706, 0.089853]
      - [1.540, 49.99015, 0.97090, 1.272652, 0.826005, 0.039187]
      - [1.550, 74.52165, 0.95841, 1.272969, 0.821093, 0.026471]
      - [1.554, 92.51153, 0.95348, 1.273063, 0.819101, 0.021382]
      - [1.558, 121.74704, 0.94859, 1.273136, 0.817094, 0.016291]
      - [1.562, 177.56954, 0.94374, 1.273191, 0.815071, 0.011199]
      - [1.566, 326.49735, 0.93893, 1.273225, 0.813033, 0.006107]
      - [1.570,
         {printed: 1971.55200, recomputed: 1971.55198,
          cause: "Right to eight significant digits."},
         0.93415, 1.273239, 0.810980, 0.001014]

  - item: Table II
    model: first-term
    given: {shape: sphere}
    columns: [root, bi]
    rows:
      - [3.10, {printed: 75.5, recomputed: 75.49}]
      - [3.11, {printed: 99.4, recomputed: 99.41}]
      - [3.12, {printed: 145, recomputed: 145.47}]
      - [3.13, {printed: 271, recomputed: 270.99}]
      - [3.14, {printed: 1970, recomputed: 1972.6, cause: Rounded to three significant digits.}]

  - item: Copper cylinder
    given:
      shape: cylinder
      diameter: 1 in
      conductivity: 226 Btu/(h ft F)
      density: 0.327 lb/in3
      specific_heat: 0.0915 Btu/(lb F)
      f: 15.2 min
    cases:
      - item: fα/r²
        find: f_modulus
        printed: 637
        recomputed: 637.8
        cause: Rounding. With 0.253 h for the f of 15.2 min, it is 637.0.
      - {item: Bi, find: bi, printed: 0.0018, recomputed: 0.001806}
      - {item: h, find: "h:Btu/(h ft2 F)", printed: 9.75, recomputed: 9.79, cause: Bi is read to two digits.}

  - item: "Apple: k"
    given:
      <<: &apple {shape: sphere, density: 51.2 lb/ft3, specific_heat: 0.86 Btu/(lb F)}
      diameter: 0.191 ft
      h: 500 Btu/(h ft2 F)
      f: 27.5 min
    find: conductivity:Btu/(h ft F)
    printed: 0.203
    recomputed: 0.206
    cause: The paper's own fα/r² = 0.2353 gives α = 0.00468 ft²/h, not 0.00464, and so k = 0.206.

  - given: {<<: *apple, diameter: 3 in, conductivity: 0.203 Btu/(h ft F), initial: 85 °F, position: mean}
    cases:
      - item: Example 1, water
        given: {h: 700 Btu/(h ft2 F), medium: 35 °F}
        cause: f and j are read from charts. The mean's j is read 4% high, which lengthens the time.
        cases:
          - {item: f, find: "f:min", printed: 47.5, recomputed: 47.7}
          - {item: j of the mean, find: j, printed: 0.635, recomputed: 0.612}
          - {item: time to a 40 °F mean, given: {asymptote: 40 °F}, find: "time:min", printed: 38.1, recomputed: 37.5}
      - item: Example 1, air
        given: {h: 7.3 Btu/(h ft2 F), medium: 20 °F}
        cases:
          - {item: f, find: "f:min", printed: 74.3, recomputed: 73.9, cause: Read at Bi = 4.4 instead of 4.50.}
          - {item: j of the mean, find: j, printed: 0.87, recomputed: 0.868}
          - find: time:min
            printed: 32.4
            cause: The paper's own f and j give 33.5 min in its equation 1.
            cases:
              - {item: time to a 40 °F mean, given: {asymptote: 40 °F}, recomputed: 33.3}
              - {item: the same by the full series, given: {temperature: 40 °F}, recomputed: 33.4}

  - item: Example 2
    given:
      shape: slab
      thickness: 1 in
      conductivity: 0.33 Btu/(h ft F)
      diffusivity: 0.0127 in2/min
      initial: 100 °F
      medium: 30 °F
      position: mean
    cases:
      - find: f:min
        cause: Read from a chart.
        cases:
          - {item: f at 50 fpm, given: &slow {h: 1.2 Btu/(h ft2 F)}, printed: 313, recomputed: 314.4}
          - {item: f at 200 fpm, given: &moderate {h: 1.8 Btu/(h ft2 F)}, printed: 214, recomputed: 214.8}
          - {item: f at 800 fpm, given: &fast {h: 3.1 Btu/(h ft2 F)}, printed: 131, recomputed: 131.3}
      - item: f/a² at 200 fpm, a in inches
        given: *moderate
        find: f:min
        divided_by: 0.25
        printed: 685
        recomputed: 859
        verdict: misprint
        cause: The f = 214 min beside it in Table III needs about 856.
      - find: asymptote:°F
        cause: Read from the paper's figure 9. Its own f and j come within 0.3 °F of the computed value.
        cases:
          - {item: "mean at 2 h, 50 fpm", given: {<<: *slow, time: 2 h}, printed: 57.8, recomputed: 59.1}
          - {item: "mean at 2 h, 200 fpm", given: {<<: *moderate, time: 2 h}, printed: 48.0, recomputed: 49.3}
          - {item: "mean at 2 h, 800 fpm", given: {<<: *fast, time: 2 h}, printed: 38.3, recomputed: 38.5}
          - {item: "mean at 4 h, 50 fpm", given: {<<: *slow, time: 4 h}, printed: 40.8, recomputed: 42.1}
          - {item: "mean at 4 h, 200 fpm", given: {<<: *moderate, time: 4 h}, printed: 34.8, recomputed: 35.3}
          - {item: "mean at 4 h, 800 fpm", given: {<<: *fast, time: 4 h}, printed: 31.0}
      - item: 10.5 lb times the heat removed
        given: {specific_heat: 1 Btu/(lb F)}
        find: heat:Btu/lb
        divided_by: 0.0952380952  # 1/10.5, since Table IV is for the whole slab
        cause: Table IV's Btu follow from the means that the paper reads from its figure 9.
        cases:
          - {item: "2 h, 50 fpm", given: {<<: *slow, time: 2 h}, printed: 443, recomputed: 429.9}
          - {item: "2 h, 200 fpm", given: {<<: *moderate, time: 2 h}, printed: 546, recomputed: 532.2}
          - {item: "2 h, 800 fpm", given: {<<: *fast, time: 2 h}, printed: 648, recomputed: 645.7}
          - cause: The means beside them in Table IV give 622 and 685 Btu; with the heat remaining, each must make 735.
            verdict: misprint
            cases:
              - {item: "4 h, 50 fpm", given: {<<: *slow, time: 4 h}, printed: 612, recomputed: 608.3}
              - {item: "4 h, 200 fpm", given: {<<: *moderate, time: 4 h}, printed: 674, recomputed: 679.0}
          - {item: "4 h, 800 fpm", given: {<<: *fast, time: 4 h}, printed: 724, recomputed: 724.1}

  - item: Example 3
    given: {conductivity: 0.282 Btu/(h ft F), diffusivity: 0.0112 in2/min, h: 6.6 Btu/(h ft2 F)}
    find: f:min
    cases:
      - cause: Read from a chart.
        cases:
          - item: j of the can's center
            given: &can {shape: can, diameter: 4 in, height: 4.5 in}
            find: j
            printed: 1.80
            recomputed: 1.808
          - {item: f of the slab, given: {shape: slab, thickness: 4.5 in}, printed: 625, recomputed: 630}
      - cause: The paper takes a radius of 1.5 in for the f of a can that is 4 in across.
        cases:
          - {item: f of the cylinder, given: {shape: cylinder, diameter: 4 in}, printed: 128, recomputed: 228}
          - {item: f of the can, given: *can, printed: 106, recomputed: 167.5}
