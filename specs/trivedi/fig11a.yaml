# Heating time, and hot and cold spots, against the shape of the large can.
extends: _oven.yaml
title: Heating a large can, by its shape
subtitle: Cans of 204 cm³. The shape seems to matter little only if Bi is held; an oven holds h
given: {eta: null, volume: 204 cm3}
x: {var: eta, range: [0.2, 10], scale: log}
panels:
  - title: Heating time
    y: {var: time, unit: h, range: [0, 1.2]}
    layers:
      - curve: {given: {bi: 2}, label: Bi held, legend: "Bi held at 2, as in the paper"}
      - curve: {given: {h: 25.6 W/(m2 K)}, label: h held, legend: "h held at 25.6 W/(m² K)"}
      - markers:
          legend: Printed in the paper
          points:
            - {at: {eta: 0.6, time: 0.78 h}}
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
          given: {h: 25.6 W/(m2 K)}
          legend: "h held at 25.6 W/(m² K)"
          var: position
          values: [fastest, slowest]
          labels: [{value: fastest, text: Hot spot}, {value: slowest, text: Cold spot}]
      - markers:
          legend: Printed in the paper
          points:
            - {at: {eta: 0.6, temperature: 59 °C}}
            - {at: {eta: 0.6, temperature: 69 °C}}
footer:
  source: After Trivedi (1976), figure 11a. The ranges are inferred. The curves with h held are added; they meet the paper’s at an aspect ratio of 0.6.
