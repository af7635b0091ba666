paper: Doornbos
note: >-
  The paper's standard process, a 50 mm slab that cools from 40 °C in a medium at 0 °C with Bi = 5. Equation 6 is
  j = (3 + 3·Bi·Y)/(3 + Bi); its first form drops a 3. The exponent of the series needs d², not d.
model: parabolic
given:
  thickness: 50 mm
  conductivity: 0.5 W/(m K)
  density: 1050 kg/m3
  specific_heat: 3360 J/(kg K)
  h: 100 W/(m2 K)
  initial: 40 °C
  medium: 0 °C
cases:
  - item: By his formulas
    cases:
      - {item: τ, find: "time_constant:min", printed: 45.8}
      - {item: j at the core, given: {depth: 1}, find: j, printed: 1.313}
      - {item: j at the surface, given: {depth: 0}, find: j, printed: 0.375}

  - item: By the exact first term
    model: product
    given: {shape: slab}
    cause: His τ is an approximation, and his j, from a parabola, takes the mean's lag factor as 1.
    cases:
      - {item: τ, find: "time_constant:min", printed: 45.8, recomputed: 42.6}
      - {item: j at the core, given: {position: center}, find: j, printed: 1.313, recomputed: 1.240}
      - {item: j at the surface, given: {position: surface}, find: j, printed: 0.375, recomputed: 0.315}

  - item: Parabola's largest error
    find: parabola_error:°C
    printed: 0.8
    cases:
      - {item: at 20 min, given: {time: 20 min}, largest_over: {depth: [0, 1]}, recomputed: 0.84}
      - item: from 10 min on
        largest_over: {depth: [0, 1], time: [10 min, 6 h]}
        recomputed: 0.87
        cause: The paper compares profiles at a few times only. In both rows the parabola has the exact mean.

  - item: Equation 7's largest error
    find: error:°C
    largest_over: {depth: [0, 1]}
    cause: The claim of 0.8 °C holds for the profile's shape. Equation 7 adds the error of the mean from equation 1.
    cases:
      - {item: at 10 min, given: {time: 10 min}, recomputed: 4.5}
      - {item: at 20 min, given: {time: 20 min}, recomputed: 3.2}
      - {item: at 60 min, given: {time: 60 min}, recomputed: 2.1}
