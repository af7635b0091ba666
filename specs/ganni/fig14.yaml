# The model with no resistance inside the slab, which holds only for very slow cooling.
chartgen: 1
title: Cooling time by model A1, with no internal resistance
model: conveyor
given: {process: chill, method: lumped, thickness: 4 in, air_flow: 700 cfm/ton}
layers:
  - curves: {var: air_temperature, unit: °F, values: [0, 10, 20, 30]}
  - curve: {given: {method: continuous, air_temperature: 30 °F}, label: "30 °F, model A3", legend: "With the slab’s resistance, for comparison", style: dashdot}
columns: 2
panels:
  - title: On a belt, where the model fails
    x: {var: h, unit: Btu/(h ft2 F), range: [3, 12]}
    y: {var: time, unit: h, range: [0, 12]}
  - title: In slow cooling, where it holds up to Bi = 0.1
    x: {var: h, unit: Btu/(h ft2 F), range: [0.1, 3], scale: log}
    y: {var: time, unit: h, range: [3, 300], scale: log}
footer:
  valid_range: {math: "Bi = $hs/(2k)$ below 0.1, where $k$ is the beef’s conductivity."}
  conditions: "Slabs 4\_in thick, chilled by 700\_cfm of air for each ton of load."
  source: >-
    After Ganni (1979), figure 14. His program takes 4 in, 0.5 to 10 h and air at 10 to 50 ft/s, which (a) covers.
    The air’s quantity and temperatures are inferred.
