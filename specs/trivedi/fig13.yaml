# Heating time, and hot and cold spots, against the food's diffusivity.
extends: _oven.yaml
title: Heating a can, by the food’s diffusivity
subtitle: With the conductivity held, the diffusivity changes the time and nothing else
given: {diffusivity: null, h: 32 W/(m2 K)}
x: {var: relative_diffusivity, range: [0.9, 1.1]}  # the paper's foods lie from 0.94 to 1.06
panels:
  - title: Heating time
    y: {var: time, unit: h, range: [0.58, 0.74]}
    layers:
      - curve: {}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {relative_diffusivity: 0.9434, time: 0.69 h}, label: Tomatoes}
            - {at: {relative_diffusivity: 1, time: 0.65 h}, label: Water}
            - {at: {relative_diffusivity: 1.0623, time: 0.61 h}, label: Chili}
  - title: Hot and cold spots at that time
    y: {var: temperature, unit: °C, range: [56, 74]}
    layers:
      - curves:
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - markers:
          legend: Printed in the paper
          points:
            - {at: {relative_diffusivity: 1, temperature: 58 °C}}
            - {at: {relative_diffusivity: 1, temperature: 71 °C}}
footer:
  source: After Trivedi (1976), figure 13. The ranges are inferred, as is the surface coefficient.
notes:
  - The printed times are about 2 % shorter than the equations give.
