# The two resistances add, and the sum then divides. A ladder leads from the one graduation to the other.
chartgen: 1
title: "A ladder: heat flow through a pack"
model:
  variables:
    h: {name: Surface coefficient, unit: W/(m2 K)}
    pack: {name: Resistance of the pack, symbol: R, unit: m2 K/W}
    area: {name: Area, symbol: A, unit: m2}
    difference: {name: Temperature difference, symbol: ΔT, unit: K}
    flow: {name: Heat flow, symbol: Q, unit: W}
  equations:
    - flow = area * difference / (1 / h + pack)
  assumptions: The flow is steady
scales:
  - {var: h, range: [10, 100]}
  - {var: pack, range: [0, 0.08]}
  - {var: area, range: [0.1, 2]}
  - {var: difference, range: [5, 60]}
  - {var: flow}
