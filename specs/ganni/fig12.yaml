# The compressor's power where its own condenser and two coils balance it.
extends: _equipment.yaml
title: Power of the compressor at the balance point
subtitle: The chilling unit of nominally 50 tons, with two coils of size 3
given: {condensing_unit: C50}
symbols: {shaft_power: P}
y: {var: shaft_power, unit: hp, range: [36, 62]}
layers:
  - curves: {var: condensing, unit: °F, values: [80, 90, 100]}
  - curve: {label: With its own condenser}
  - markers:
      legend: Balance points, with the air that enters the coils
      given: {coil: 3, coils: 2}
      points:
        - {at: {air_off: 20 °F}, show: [air_off]}
        - {at: {air_off: 40 °F}, show: [air_off, shaft_power]}
        - {at: {air_off: 60 °F}, show: [air_off]}
footer:
  source: After Ganni (1979), figure 12. The equipment and the ranges are inferred.
