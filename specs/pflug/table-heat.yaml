# Table IV: the heat that the slab of example 2 has lost, and still holds, as it cools.
chartgen: 1
title: Heat removed from a slab at three air speeds
subtitle: Example 2. A slab of 10.5 lb, 1 in thick, goes from 100 °F into air at 30 °F, at 50, 200 and 800 ft/min
model:
  base: product
  variables:
    asymptote: {unit: °F}
    initial: {unit: °F}
    medium: {unit: °F}
    capacity: {name: Heat capacity of the slab, symbol: C, unit: Btu/F}
    removed: {name: Heat removed, symbol: q_1, unit: Btu}
    remaining: {name: Heat remaining, symbol: q_2, unit: Btu}
  equations:
    - removed = capacity * (initial - asymptote)
    - remaining = capacity * (asymptote - medium)
names: {asymptote: Mean temperature}
symbols: {initial: T_0, medium: T_1, asymptote: T_m}
given:
  shape: slab
  thickness: 1 in
  conductivity: 0.33 Btu/(h ft F)
  diffusivity: 0.0127 in2/min
  capacity: 10.5 Btu/F  # 10.5 lb at 1 Btu/(lb °F)
  initial: 100 °F
  medium: 30 °F
  position: mean
table:
  rows: {var: time, unit: h, decimals: 2, values: [0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4]}
  columns:  # at the three h of the paper's Table III
    - {var: asymptote, title: "Mean temperature at\_50\_ft/min", decimals: 1, given: &slow {h: 1.2 Btu/(h ft2 F)}}
    - {var: removed, title: "Heat removed at\_50\_ft/min", decimals: 0, given: *slow}
    - {var: remaining, title: "Heat remaining at\_50\_ft/min", decimals: 0, given: *slow}
    - {var: asymptote, title: "Mean temperature at\_200\_ft/min", decimals: 1, given: &moderate {h: 1.8 Btu/(h ft2 F)}}
    - {var: removed, title: "Heat removed at\_200\_ft/min", decimals: 0, given: *moderate}
    - {var: remaining, title: "Heat remaining at\_200\_ft/min", decimals: 0, given: *moderate}
    - {var: asymptote, title: "Mean temperature at\_800\_ft/min", decimals: 1, given: &fast {h: 3.1 Btu/(h ft2 F)}}
    - {var: removed, title: "Heat removed at\_800\_ft/min", decimals: 0, given: *fast}
    - {var: remaining, title: "Heat remaining at\_800\_ft/min", decimals: 0, given: *fast}
footer:
  equations:
    math: >-
      The heat removed is $q_1 = C(T_0 − T_m)$, and the heat remaining is $q_2 = C(T_m − T_1)$. $C$ is the slab’s heat
      capacity, and $T_m$ is its mean temperature, read from the asymptote.
  source: After Pflug, Blaisdell and Kopelman (1965), Table IV and equations 7 and 8. The paper has the rows for 2 and 4 h.
notes:
  - The paper reads its means from a chart, and has 443, 546 and 648 Btu removed at 2 h, and 612, 674 and 724 at 4 h.
    Its own means give 622 and 685 in place of 612 and 674.
