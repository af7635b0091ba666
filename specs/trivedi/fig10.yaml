# Heating time, and hot and cold spots, against the oven's temperature.
extends: _oven.yaml
title: Heating a can, by the oven’s temperature
subtitle: A hotter oven is faster, but leaves the can less even
given: {medium: null, bi: 2}
x: {var: medium, unit: °C, range: [65, 150]}
panels:
  - title: Heating time
    y: {var: time, unit: h, range: [0, 1.6]}
    layers:
      - curve: {}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {medium: 77 °C, time: 0.78 h}}
  - title: Hot and cold spots at that time
    y: {var: temperature, unit: °C, range: [30, 110]}
    layers:
      - curves:
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - curve: {given: {temperature: 83 °C}, label: The paper’s limit for the hot spot, style: dashed}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {medium: 77 °C, temperature: 59 °C}}
            - {at: {medium: 77 °C, temperature: 69 °C}}
footer:
  source: After Trivedi (1976), figure 10. The ranges are inferred.
notes:
  - The printed hot spot of 69 °C is read from a chart. The equations give 70.6 °C.
