chartgen: 1
model:
  variables:
    side: {name: Side, symbol: a, unit: m, valid: [0, 10]}
    k: {default: 2}
  equations:
    - area = k * side^2
  data: squares.csv
  answer: area
  inputs: [side]
  fit: [k]
  source: Geometry
  assumptions: The sides are equal
x: {var: side}
y: {var: area}
layers:
  - curve: {}
  - markers: {file: squares.csv, headings: {side: Side}, error: {area: 0.5}}
  - markers: {points: [{at: {side: 2, area: 4}, error: {area: 1}}]}
footer: {equations: A square's area}
wording: {equations: Gleichungen, fit: Anpassung, data: Daten}
