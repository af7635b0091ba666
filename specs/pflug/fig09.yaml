# Example 2: a slab 1 in thick, cooled at three air speeds.
extends: _cooling.yaml
title: Cooling a slab at three air speeds
subtitle: Example 2. The center and the mean of a slab 1 in thick, which goes from 100 °F into air at 30 °F
given:
  shape: slab
  thickness: 1 in
  conductivity: 0.33 Btu/(h ft F)
  diffusivity: 0.0127 in2/min
  initial: 100 °F
  medium: 30 °F
x: {var: time, unit: h, range: [0, 5]}
y: {var: temperature, unit: °F, range: [30.5, 100], scale: log, origin: 30}  # the log of T − 30 °F
layers:
  - curves:
      given: {position: center}
      legend: Center
      var: h
      unit: Btu/(h ft2 F)
      values: [1.2, 1.8, 3.1]  # the paper's Table III
      labels:
        - {value: 1.2, remark: air at 50 ft/min}
        - {value: 1.8, remark: 200 ft/min}
        - {value: 3.1, remark: 800 ft/min}
  - curves: {given: {position: mean}, legend: Mean, var: h, unit: Btu/(h ft2 F), values: [1.2, 1.8, 3.1]}
  - markers:
      legend: Mean as printed in Table IV
      points:
        - {at: {time: 2 h, temperature: 57.8 °F}}
        - {at: {time: 2 h, temperature: 48.0 °F}}
        - {at: {time: 2 h, temperature: 38.3 °F}}
        - {at: {time: 4 h, temperature: 40.8 °F}}
        - {at: {time: 4 h, temperature: 34.8 °F}}
        - {at: {time: 4 h, temperature: 31.0 °F}}
footer:
  source: After Pflug, Blaisdell and Kopelman (1965), figure 9.
notes:
  - The paper reads its means from a chart. They lie up to 1.3 °F below the computed ones.
