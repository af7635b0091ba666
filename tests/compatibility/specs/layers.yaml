chartgen: 1
title: Every layer
subtitle: {math: "A sphere of radius $<half_size>$"}
model: conduction
given: {shape: sphere, position: centre}
symbols: {half_size: R}
names: {fo: Time}
x: {var: fo, range: [0, 3], breaks: [1], shares: [2, 1], scale: linear, title: Fourier number}
y: {var: theta, range: [0.01, 1], scale: log}
layers:
  - curves:
      model: conduction
      given: {position: center}
      y: theta
      var: bi
      values: [0.3, 1, inf]
      key: [1]
      style: solid
      band: false
      legend: Center
      labels: [{value: 0.3, x: 2, remark: air}, {value: inf, y: 0.05, text: Water}]
  - curve: {model: conduction, given: {bi: 2}, y: theta, label: Brine, legend: Trial, style: dashed, band: false}
  - markers:
      model: conduction
      given: {bi: 1}
      y: theta
      legend: Probe
      marker: circle
      points: [{at: {fo: 0.5}, label: Half, show: [theta]}]
  - markers: {each: {bi: [0.3], fo: [0.4, 0.8]}, marker: square}
  - note: {model: conduction, given: {bi: 0.3}, y: theta, at: {fo: 1.5}, text: Late, show: [theta]}
  - interval: {model: conduction, given: {bi: 1}, y: theta, start: {theta: 0.2}, end: {theta: 0.02}, text: Tenfold, show: [bi]}
  - example: {model: conduction, given: {bi: 1}, fo: 1, find: [heat_removed], printed: {theta: 0.11}}
notes: [5 % of $10 & <more>]
sketch: false
checks:  # at Bi = 1 a sphere's roots are π/2, 3π/2, ...
  - {model: conduction, at: {bi: 1, fo: 1}, expect: {theta: 0.107977}, tolerance: 1e-6}
page: {size: A4, orientation: landscape, theme: print}
