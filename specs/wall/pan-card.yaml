# One large limit for each chiller. Each is rounded down, and allows for a lower h than the estimate.
extends: _wall.yaml
title: How deep to fill a pan
given:
  food: stew
  shape: slab  # a wide pan; its sides help a little more
  initial: 165 °F
  rule: fda
names: {thickness: Depth}
card:
  var: thickness
  unit: mm
  text: Fill no deeper than
  items:
    - {title: "Blast chiller, open", given: {container: open pan, medium: 30 °F, air_speed: 1000 fpm}}
    - {title: "Blast chiller, covered", given: {container: covered pan, medium: 30 °F, air_speed: 1000 fpm}}
    - {title: "Walk-in cooler, open", given: {container: open pan, medium: 38 °F, air_speed: 200 fpm}}
    - {title: "Walk-in cooler, covered", given: {container: covered pan, medium: 38 °F, air_speed: 200 fpm}}
