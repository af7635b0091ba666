# Heating time, and hot and cold spots, against the shape of the small can.
extends: _oven.yaml
title: Heating a small can, by its shape
subtitle: Cans of 86 cm³. The shape seems to matter little only if Bi is held; an oven holds h
given: {eta: null, volume: 86 cm3}
x: {var: eta, range: [0.2, 10], scale: log}
panels:
  - title: Heating time
    y: {var: time, unit: h, range: [0, 0.7]}
    layers:
      - curve: {given: {bi: 2}, label: Bi held, legend: "Bi held at 2, as in the paper"}
      - curve: {given: {h: 34.1 W/(m2 K)}, label: h held, legend: "h held at 34.1 W/(m² K)"}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {eta: 0.6, time: 0.45 h}}
  - title: Hot and cold spots at that time
    y: {var: temperature, unit: °C, range: [54, 76]}
    layers:
      - curves:
          given: {bi: 2}
          legend: "Bi held at 2, as in the paper"
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - curves:
          given: {h: 34.1 W/(m2 K)}
          legend: "h held at 34.1 W/(m² K)"
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - markers:
          legend: Printed in the paper
          points:
            - {at: {eta: 0.6, temperature: 59 °C}}
            - {at: {eta: 0.6, temperature: 70 °C}}
footer:
  source: After Trivedi (1976), figure 11b. The ranges are inferred. The curves with h held are added; they meet the paper’s at an aspect ratio of 0.6.
