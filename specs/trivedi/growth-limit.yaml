# The time that the food spends under 60 °C, against the paper's limit of 30 min.
extends: _oven.yaml
title: Time that a can spends under 60 °C
subtitle: Bacteria grow under 60 °C, so the paper allows 30 min. At its 32 W/(m² K), the large can’s mean takes 30.4 min and its cold spot 42.7 min
given: {volume: null, mean_temperature: null, temperature: 60 °C}
names: {time: Time to reach 60 °C, temperature: Target}
x: {var: h, unit: W/(m2 K), range: [10, 60]}
y: {var: time, unit: min, range: [0, 100]}
panels:
  - title: The large can
    given: {volume: 204 cm3}
    layers:
      - &places
        curves: {var: position, values: [mean, slowest], labels: [{value: slowest, text: Cold spot}]}
      - &limit {curve: {given: {time: 30 min}, label: The paper’s limit, style: dashed}}
      - markers: {legend: Printed in Table 3, points: [at: {h: 32 W/(m2 K), time: 0.5 h}]}
  - title: The small can
    given: {volume: 86 cm3}
    layers: [*places, *limit]
footer:
  source: After Trivedi (1976), his guidelines and Table 3. The paper has no such figure.
notes:
  - The paper does not say where in the can the limit applies. Its 0.5 h fits the mean.
    It ends the heating at a mean of 65 °C, when the cold spot is still under 60 °C.
