paper: Pejović et al.
note: >-
  Six problems on chilling a steak. The paper reads its answers from charts and rounds α to 9e-8 m²/s; its own k, ρ and
  c give 9.146e-8. Its equation 28 should read cot ε = ε/Bi.
model: product
given: {shape: slab, conductivity: 0.45 W/(m K)}
cases:
  - item: Problem 1
    given:
      <<: &steak {density: 1200 kg/m3, specific_heat: 4.1 kJ/(kg K)}
      thickness: 3 cm
      h: 20 W/(m2 K)
      initial: 25 °C
      medium: -5 °C
      time: 60 min
    find: temperature
    cause: The charts are read as θ = 0.32 at the surface and 0.55 at the core, for 0.365 and 0.493.
    cases:
      - {item: surface after 60 min, given: {position: surface}, printed: 4.6, recomputed: 5.95}
      - {item: core after 60 min, given: {position: center}, printed: 11.5, recomputed: 9.78}

  - item: Problem 2
    given: {<<: *steak, thickness: 25 mm, h: 15 W/(m2 K), initial: 20 °C, medium: -10 °C, surface_temperature: 1 °C}
    cause: The chart is read as Fo = 1.5, for 2.38.
    cases:
      - {item: time to a 1 °C surface, find: "time:s", printed: 2600, recomputed: 4061}
      - item: core at that time
        find: center_temperature
        printed: 10.4
        recomputed: 3.36
        cause: The core is read at the wrong Fo, which adds 5.0 K, and misread there, which adds 2.0 K.

  - item: "Problem 2: core θ at the paper's Fo = 1.5"
    given: {thickness: 25 mm, h: 15 W/(m2 K), position: center, fo: 1.5}
    find: theta
    printed: 0.68
    recomputed: 0.613
    cause: A second misreading, of the center's chart.

  - item: Problem 3
    # The paper lists h = 15 but computes with 30.
    given: {<<: *steak, thickness: 40 mm, h: 30 W/(m2 K), initial: 25 °C, medium: 0 °C}
    cases:
      - given: {temperature: 0 °C}
        find: time:h
        recomputed: never
        cause: >-
          A body only approaches the air's temperature. The paper takes the Fo at which the chart's curve seems to meet
          zero. It lists h = 15 W/(m² K) but computes with 30, as these rows do.
        cases:
          - {item: time for the surface to reach the air's 0 °C, given: {position: surface}, printed: 3.395}
          - {item: time for the core to reach the air's 0 °C, given: {position: center}, printed: 4.32}
      - find: theta
        printed: 0
        verdict: differs
        cause: Too small to see on the chart, but not zero.
        cases:
          - {item: surface θ at Fo = 5.5, given: {position: surface, fo: 5.5}, recomputed: 0.0046}
          - {item: core θ at Fo = 7, given: {position: center, fo: 7}, recomputed: 0.0020}
      - find: time:h
        cause: The printed time is half of Fo·X²/α, with the paper's X = 0.02 m and α.
        cases:
          - {item: time at Fo = 5.5, given: {fo: 5.5}, printed: 3.395, recomputed: 6.68}
          - {item: time at Fo = 7, given: {fo: 7}, printed: 4.32, recomputed: 8.50}

  - item: Problem 4
    model: first-term
    given: {thickness: 3 cm, h: 20 W/(m2 K), medium: -5 °C, center_temperature: 9.78 °C, position: 0.5}
    cases:
      - {item: θ halfway out over θ at the core, find: theta_ratio, printed: 0.9, recomputed: 0.933}
      - item: temperature halfway out
        find: temperature
        printed: 9.8
        recomputed: 8.79
        cause: The paper starts from problem 1's misread core of 11.5 °C; this row starts from 9.78 °C.

  - item: Problem 5
    given: {<<: *steak, thickness: 2.5 cm, h: 25 W/(m2 K), initial: 20 °C, time: 1.5 h, surface_temperature: 1 °C}
    cause: The charts are read as θ = 0.15 at the surface and 0.3 at the core, for 0.136 and 0.186.
    cases:
      - {item: air temperature, find: medium, printed: -2.4, recomputed: -2.00}
      - {item: core, find: center_temperature, printed: 4.3, recomputed: 2.09}

  - item: "Problem 6: largest h without frost"
    model: first-term
    given: {thickness: 3 cm, medium: -15 °C, center_temperature: 4 °C, position: surface, temperature: -1 °C}
    find: h
    printed: 19.5
    recomputed: 20.4
    cause: The chart is read as Bi = 0.65, for 0.68. Like the chart, this row uses only the first term.
