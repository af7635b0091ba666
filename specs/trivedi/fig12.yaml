# Heating time, and hot and cold spots, against the surface coefficient.
extends: _oven.yaml
title: Heating a can, by the surface coefficient
subtitle: A higher coefficient is faster, but leaves the can less even
x: {var: h, unit: W/(m2 K), range: [10, 60]}
panels:
  - title: Heating time
    y: {var: time, unit: h, range: [0, 2]}
    layers:
      - curve: {}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {h: 32 W/(m2 K), time: 0.65 h}}
  - title: Hot and cold spots at that time
    y: {var: temperature, unit: °C, range: [54, 76]}
    layers:
      - curves:
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - markers:
          legend: Printed in the paper
          points:
            - {at: {h: 32 W/(m2 K), temperature: 58 °C}}
            - {at: {h: 32 W/(m2 K), temperature: 71 °C}}
footer:
  source: After Trivedi (1976), figure 12. The ranges are inferred.
