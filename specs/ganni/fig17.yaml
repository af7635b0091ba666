# Figures 15 and 16 together. At a high h the slab's own resistance sets the time.
extends: _still_air.yaml
title: Cooling time by model A2, in summary
given: {process: chill}
y: {range: [0.07, 20]}
layers:  # A broken line marks the frozen crust, so the labels name the air.
  - curves:
      given: {air_temperature: 10 °F}
      var: thickness
      unit: in
      values: [1, 2, 4]
      color: "#b5380c"
      style: solid
      labels: [{value: 1, remark: 10 °F}, {value: 2, remark: 10 °F}, {value: 4, remark: 10 °F}]
  - curves:
      given: {air_temperature: -10 °F}
      var: thickness
      unit: in
      values: [1, 2, 4]
      color: "#123c73"
      style: solid
      labels: [{value: 1, remark: −10 °F}, {value: 2, remark: −10 °F}, {value: 4, remark: −10 °F}]
notes:
  - math: "With $h$\_=\_5\_Btu/(h\_ft²\_°F) and air at 10 °F, a 4\_in slab with a mean of 40 °F has a surface at 24 °F."
checks:
  - {at: {thickness: 4 in, h: 5 Btu/(h ft2 F), air_temperature: 10 °F}, expect: {surface: 24 °F}, tolerance: 0.5}
footer:
  conditions: Chilling in air that stays at the temperature shown.
  source: After Ganni (1979), figure 17. His base case is 4 in; the other thicknesses and the ranges are inferred.
