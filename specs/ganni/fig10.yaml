# Compressor and condenser together.
extends: _equipment.yaml
title: Capacity and condensing temperature of the condensing units
columns: 2
panels:
  - title: Chilling units, capacity
    y: {var: load, unit: ton, range: [0, 160]}
    layers:
      - curves: {var: condensing_unit, values: [C25, C50, C75, C100]}
  - title: Freezing units, capacity
    x: {var: evaporating, unit: °F, range: [-50, 0]}
    y: {var: load, unit: ton, range: [20, 170]}
    layers:
      - curves: {var: condensing_unit, values: [F50, F65, F75, F95, F100]}
  - title: Chilling units, condensing temperature
    y: {var: condensing, unit: °F, range: [80, 102]}
    layers:
      - curves: {var: condensing_unit, values: [C25, C50]}
  - title: Freezing units, condensing temperature
    x: {var: evaporating, unit: °F, range: [-50, 0]}
    y: {var: condensing, unit: °F, range: [70, 115]}
    layers:
      - curves: {var: condensing_unit, values: [F50, F65, F75, F95, F100]}
notes:
  - C75 and C100 are left out of (c). They condense within 1.2 °F of C50.
page: {orientation: portrait}
footer:
  source: After Ganni (1979), figure 10, from his equations 3.32 and 3.33. He draws one unit; these are all nine.
