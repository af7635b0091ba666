chartgen: 1
title: Panels
model: conduction
given: {position: center}
x: {var: fo, range: [0, 2]}
y: {var: theta, range: [0, 1]}
layers:
  - curves: {var: bi, values: [1, 5], style: dotted}
columns: 2
span: 1
panels:
  - given: {shape: slab}
  - title: Sphere
    model: conduction
    given: {shape: sphere}
    symbols: {half_size: R}
    names: {fo: Time}
    x: {var: fo, range: [0, 1], reverse: true}
    y: {var: theta, range: [0, 1]}
    layers:
      - curve: {given: {bi: 1}, style: dashdot}
      - markers: {points: [{at: {bi: 1, fo: 0.5}}], marker: triangle}
      - markers: {points: [{at: {bi: 1, fo: 0.8}}], marker: diamond}
    enlarge: {x: [0, 0.2], y: [0.7, 1], y_scale: log}
    span: 1
page: {size: 420 x 297 mm, theme: mono}
