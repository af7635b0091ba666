# Heating time, and hot and cold spots, against the shape of the large can.
extends: _oven.yaml
title: Heating a large can, by its shape
subtitle: Cans of 204 cm³. Heating is slowest near an aspect ratio of 1 if the Biot number is held, and near 2 if h is held
given: {eta: null, volume: 204 cm3}
x: {var: eta, range: [0.2, 10], scale: log}
columns: 2
panels:
  - title: Heating time
    span: 2  # rows
    y: {var: time, unit: h, range: [0, 1.2]}
    layers:
      - &bi_held {curve: {given: {bi: 2}, label: Bi held, legend: {math: "Bi = $hR/k$ held at 2, as in the paper"}}}
      - &h_held {curve: {given: {h: 25.6 W/(m2 K)}, label: {math: $h$ held}, legend: {math: "$h$ held at 25.6 W/(m² K)"}}}
      - markers: {legend: Printed in the paper, points: [at: {eta: 0.6, time: 0.78 h}]}
  - title: The hot spot at that time
    y: {var: hot_spot, unit: °C, range: [68, 76]}
    layers:
      - *bi_held
      - *h_held
      - markers: {legend: Printed in the paper, points: [at: {eta: 0.6, hot_spot: 69 °C}]}
  - title: The cold spot at that time
    y: {var: cold_spot, unit: °C, range: [55, 63]}
    layers:
      - *bi_held
      - *h_held
      - markers: {legend: Printed in the paper, points: [at: {eta: 0.6, cold_spot: 59 °C}]}
footer:
  source: After Trivedi (1976), figure 11a. The ranges are inferred. The curves with h held are added; they meet the paper’s at an aspect ratio of 0.6.
notes:
  - The printed hot spot of 69 °C is read from a chart. The equations give 70.6 °C.
