# What the two charts of cooling time by model A2 share.
extends: _still_air.yaml
given: {process: chill}
y: {range: [0.05, 20]}
columns: 3
panels:
  - given: {final: 40 °F}
  - given: {final: 50 °F}
  - given: {final: 60 °F}
