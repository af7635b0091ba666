# Each of the catalog's five coils.
extends: _equipment.yaml
title: Capacity of the evaporators
subtitle: Finned ammonia coils of five sizes, the smallest first
x: {var: difference, unit: °F, range: [0, 24]}
y: {var: load, unit: ton, range: [0, 60]}
layers:
  - curves: {var: coil, values: [1, 2, 3, 4, 5]}
  - markers:
      legend: The catalog’s rated capacity, as the thesis’s programs give it
      points:
        - {at: {difference: 16 °F, load: 10.67 ton}}
        - {at: {difference: 16 °F, load: 14.53 ton}}
        - {at: {difference: 16 °F, load: 20.27 ton}}
        - {at: {difference: 16 °F, load: 28.93 ton}}
        - {at: {difference: 16 °F, load: 36.8 ton}}
footer:
  source: After Ganni (1979), figure 8. The ranges are inferred.
  assumptions: Steady operation, at the catalog’s air flow for each coil.
