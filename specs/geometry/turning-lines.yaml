# Each turning line carries the result so far to the next input.
chartgen: 1
title: "Turning lines: mean load of chilling a batch"
model:
  variables:
    mass: {name: Mass, symbol: m, unit: kg}
    specific_heat: {name: Specific heat, symbol: c, unit: kJ/(kg K)}
    fall: {name: Fall in temperature, symbol: ΔT, unit: K}
    time: {name: Time, symbol: t, unit: s}
    load: {name: Mean load, symbol: Q, unit: kW}
  equations:
    - load = mass * specific_heat * fall / time
  assumptions: Nothing freezes or evaporates
scales:
  - {var: mass, range: [100, 5000]}
  - {var: specific_heat, range: [1.5, 4.2]}
  - {var: fall, range: [10, 90]}
  - {var: time, unit: h, range: [1, 24]}
  - {var: load}
