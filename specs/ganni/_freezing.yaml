# What the three charts of the freezing optimum share. A log scale of time keeps the thin slabs apart.
chartgen: 1
model: conveyor-optimum
given: {process: freeze}
x: {var: time, unit: h, range: [0.5, 25], scale: log}
notes:
  - >-
    The curves need 830 to 1230 cfm/ton of air, where Ganni advises about 700. With 700, the same temperature and speed
    take up to 10 % longer, and the best settings take up to 4 % more power.
  - >-
    Table II gives 16, 12 and 8 h where the thesis’s own equations give 8.65, 5.71 and 5.10 h with the same air.
    The cause is not known, and the curves are not tuned to it.
checks:
  - {model: conveyor, at: {thickness: 2.8 in, air_speed: 24 ft/s, air_temperature: -8 °F, air_flow: 700 cfm/ton}, expect: {time: 8.65 h}, tolerance: 0.02}
  - {model: conveyor, at: {thickness: 1.8 in, air_speed: 23 ft/s, air_temperature: -6 °F, air_flow: 700 cfm/ton}, expect: {time: 5.71 h}, tolerance: 0.02}
  - {model: conveyor, at: {thickness: 1.5 in, air_speed: 22 ft/s, air_temperature: -5 °F, air_flow: 700 cfm/ton}, expect: {time: 5.10 h}, tolerance: 0.02}
