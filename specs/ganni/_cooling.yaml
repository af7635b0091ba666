# What the two charts of cooling time by model A2 share. His program prints the means from 43 down to 28 °F.
extends: _still_air.yaml
given: {process: chill}
y: {range: [0.07, 30]}
columns: 3
panels:
  - given: {final: 40 °F}
  - given: {final: 35 °F}
  - given: {final: 30 °F}
