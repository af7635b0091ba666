chartgen: 1
title: {math: 'Decay of $\theta = \frac{T}{T_i}$'}
model: product
given: {shape: sphere, conductivity: 0.5 W/(m K), diffusivity: 0.125 mm2/s, h: 10 W/(m2 K), initial: 80 °C, medium: 0 °C, temperature: 8 °C}
panels:
  - x: {var: diameter, unit: mm, range: [40, 120], tick_step: 20, grid: none, second_unit: in}
    y: {var: time, unit: h, range: [0, 8], ticks: [0, 2, 5, 8], grid: major}
  - x: {var: diameter, unit: mm, range: [40, 120], grid: fine}
    y: {var: time, unit: h, range: [0, 8]}
layers:
  - curve: {color: firebrick, width: 1.5 pt}
  - curves: {var: position, values: [center], color: "#1f77b4", width: 1}
  - markers: {points: [{at: {diameter: 80 mm}}], color: black}
wording: {from_to: "{first} bis {last}"}
page: {theme: figure, size: 180 mm, type_size: 8, title: true, footer: false}
