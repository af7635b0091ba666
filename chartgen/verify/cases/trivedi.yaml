paper: Trivedi (1976)
note: >-
  A can goes from 21 °C to a mean of 65 °C in an oven at 77 °C. Its radius comes from its volume, not from the paper's
  rounded sizes. The paper reads its answers from charts of the finite differences; these rows use the exact solution.
  Section 2 swaps the definitions of the Biot numbers, which appendix D and the program have right.
model: can
cases:
  - given:
      volume: 204 cm3
      eta: 0.6
      conductivity: 0.61 W/(m K)
      diffusivity: 5.3 cm2/h
      initial: 21 °C
      medium: 77 °C
      mean_temperature: 65 °C
    item: Oven
    cause: Read from a chart.
    cases:
      - item: large can, Bi₃ = 2
        given: {bi: 2}
        cases:
          - {item: time, find: "time:h", printed: 0.78, recomputed: 0.790}
          - {item: cold spot, find: "cold_spot:°C", printed: 59, recomputed: 59.1}
          - {item: hot spot, find: "hot_spot:°C", printed: 69, recomputed: 70.6}
      - item: large can, h = 32
        given: {h: 32 W/(m2 K)}
        cases:
          - {item: time, find: "time:h", printed: 0.65, recomputed: 0.662}
          - {item: cold spot, find: "cold_spot:°C", printed: 58, recomputed: 58.1}
          - {item: hot spot, find: "hot_spot:°C", printed: 71, recomputed: 71.3}
          - {item: time for chili, given: {diffusivity: 5.63 cm2/h}, find: "time:h", printed: 0.61, recomputed: 0.623}
          - {item: time for tomatoes, given: {diffusivity: 5 cm2/h}, find: "time:h", printed: 0.69, recomputed: 0.702}
      - item: small can, Bi₃ = 2
        given: {volume: 86 cm3, bi: 2}
        cases:
          - {item: time, find: "time:h", printed: 0.45, recomputed: 0.444}
          - {item: cold spot, find: "cold_spot:°C", printed: 59, recomputed: 59.1}
          - {item: hot spot, find: "hot_spot:°C", printed: 70, recomputed: 70.6}
      - item: small can, h = 32
        given: {volume: 86 cm3, h: 32 W/(m2 K)}
        cause: Table 3 repeats the time for Bi₃ = 2, which is h = 34 in this can.
        cases:
          - {item: time, find: "time:h", printed: 0.45, recomputed: 0.468}
          - {item: cold spot, find: "cold_spot:°C", printed: 59.5, recomputed: 59.3, cause: Read from a chart.}
          - {item: hot spot, find: "hot_spot:°C", printed: 69.5, recomputed: 70.3, cause: Read from a chart.}
      - item: time with Bi₃ held at 2
        given: {bi: 2}
        find: time:h
        cause: The paper finds the time nearly flat from η = 0.6 to 1.4. With Bi₃ held, it is.
        cases:
          - {item: η = 0.6, recomputed: 0.79}
          - {item: η = 1.08, given: {eta: 1.08}, recomputed: 0.82}
          - {item: η = 1.4, given: {eta: 1.4}, recomputed: 0.80}
      - item: time with h held at 25.6
        given: {h: 25.6 W/(m2 K)}
        find: time:h
        cause: An oven holds h, not Bi₃. The taller can then takes a quarter longer.
        cases:
          - {item: η = 0.6, recomputed: 0.79}
          - {item: η = 1.08, given: {eta: 1.08}, recomputed: 0.94}
          - {item: η = 1.4, given: {eta: 1.4}, recomputed: 0.98}

  - item: Time under 60 °C, h = 32
    given:
      eta: 0.6
      conductivity: 0.61 W/(m K)
      diffusivity: 5.3 cm2/h
      h: 32 W/(m2 K)
      initial: 21 °C
      medium: 77 °C
      temperature: 60 °C
    find: time:h
    cause: >-
      The paper's limit is 0.5 h, and it does not say where in the can. The large can's mean all but meets it. Its cold
      spot does not, and is still at 58 °C when the heating ends. The small can meets it throughout, if left in the oven.
    cases:
      - {item: "large can, mean", given: {volume: 204 cm3, position: mean}, printed: 0.5, recomputed: 0.507}
      - {item: "large can, cold spot", given: {volume: 204 cm3, position: slowest}, recomputed: 0.712}
      - {item: "small can, mean", given: {volume: 86 cm3, position: mean}, recomputed: 0.359}
      - {item: "small can, cold spot", given: {volume: 86 cm3, position: slowest}, recomputed: 0.480}

  # With its side insulated a can is a plate, and with its ends insulated a long cylinder.
  - item: Tables D-1 and D-2
    find: response
    cause: Read from a handbook's charts.
    cases:
      - item: cylinder's surface at Fo = 0.6
        given: {eta: 2, bi: 2, bi_bottom: 0, bi_top: 0, position: side, fo: 0.6}
        printed: 0.91
        recomputed: 0.869
      - item: cylinder's surface at Fo = 0.005
        given: {eta: 2, bi: 2, bi_bottom: 0, bi_top: 0, position: side, fo: 0.005}
        printed: 0.12
        recomputed: 0.146
      - item: D-1, plate's surface at Fo = 0.2
        given: {eta: 2, bi: 0, bi_bottom: 2, bi_top: 2, position: top, fo: 0.2}
        printed: 0.52
        recomputed: 0.542
      - item: D-2, plate's surface
        given: {eta: 1, bi: 0, bi_bottom: 1, bi_top: 1, position: top}
        cause: The printed value is that of a plate at the cylinder's Fo, not at four times that.
        cases:
          - {item: Fo = 0.001, given: {fo: 0.001}, printed: 0.03, recomputed: 0.068}
          - {item: Fo = 0.005, given: {fo: 0.005}, printed: 0.12, recomputed: 0.142, cause: Read from a handbook's charts.}

  - item: Figure C-3, mean at Fo = 0.05
    model: can-grid
    given: {eta: 0.6, bi: 2, radial_cells: 6, axial_cells: 6, step: 0.001, fo: 0.05, position: mean}
    find: response
    printed: 0.355
    recomputed: 0.360
    cause: The program's mean gives the nodes on the two rims no weight.
