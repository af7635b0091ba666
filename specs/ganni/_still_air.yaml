# What the charts for air of one temperature share.
chartgen: 1
model: conveyor
given: {air_rise: 0 °F}
names: {air_temperature: Air temperature}
symbols: {air_temperature: t_∞}
x: {var: h, unit: Btu/(h ft2 F), range: [1, 100], scale: log}
y: {var: time, unit: h, range: [0.1, 100], scale: log}
layers:
  - curves: {var: thickness, unit: in, values: [1, 2, 3, 4, 5]}
