# The plant runs where the coils take up as much heat as the condensing unit removes.
extends: _equipment.yaml
title: The balance point of condensing unit and coils
subtitle: The plant runs where the line for its air crosses the unit’s curve
y: {var: load, unit: ton, range: [0, 80]}
layers:
  - curves: {given: {coil: 3, coils: 2}, var: air_off, unit: °F, values: [20, 30, 40, 50, 60], legend: Two coils of size 3, style: solid}
  - curve: {given: {condensing_unit: C50}, label: Condensing unit C50}
  - markers:
      legend: Balance points
      given: {condensing_unit: C50, coil: 3, coils: 2}
      points:
        - {at: {air_off: 20 °F}}
        - {at: {air_off: 30 °F}}
        - {at: {air_off: 40 °F}, show: [evaporating, load]}
        - {at: {air_off: 50 °F}}
        - {at: {air_off: 60 °F}}
footer:
  source: After Ganni (1979), figure 11. The equipment and the ranges are inferred.
