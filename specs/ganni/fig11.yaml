# The plant runs where the coils take up as much heat as the condensing unit removes.
extends: _equipment.yaml
title: The balance point of condensing unit and coils
subtitle: The plant runs where the line for its air crosses the unit’s curve. Its condensing temperature is straight below
columns: 1
panels:
  - title: Capacity
    span: 2
    y: {var: load, unit: ton, range: [0, 80]}
    layers:
      - curve: {given: {condensing_unit: C50}, label: Condensing unit C50}
      - curves: {given: {coil: 3, coils: 2}, var: air_off, unit: °F, values: [20, 30, 40, 50, 60], legend: Two coils of size 3, style: solid}
      - markers:
          legend: Balance points
          given: {condensing_unit: C50, coil: 3, coils: 2}
          points:
            - {at: {air_off: 20 °F}}
            - {at: {air_off: 30 °F}}
            - {at: {air_off: 40 °F}, show: [load]}
            - {at: {air_off: 50 °F}}
            - {at: {air_off: 60 °F}}
  - title: Condensing temperature
    y: {var: condensing, unit: °F, range: [80, 105]}
    layers:
      - curve: {given: {condensing_unit: C50}, label: Condensing unit C50}
      - markers:
          legend: Balance points
          given: {condensing_unit: C50, coil: 3, coils: 2}
          points:
            - {at: {air_off: 20 °F}}
            - {at: {air_off: 30 °F}}
            - {at: {air_off: 40 °F}, show: [evaporating, condensing]}
            - {at: {air_off: 50 °F}}
            - {at: {air_off: 60 °F}}
footer:
  source: After Ganni (1979), figure 11. The equipment and the ranges are inferred.
page: {orientation: portrait}
