# Along an operating curve only the air's speed changes. The thesis draws its optimum as a tangent to such curves.
chartgen: 1
title: Operating curves, and the optimum that bounds them
subtitle: Chilling slabs 4 in thick with the catalog’s condensing units, each at 50 tons
model: conveyor
given: {process: chill, thickness: 4 in}
x: {var: time, unit: h, range: [2, 12]}
y: {var: power, unit: hp/ton, range: [1.2, 2.8]}
layers:  # A broken line marks the frozen crust, so the labels name the coils.
  - curves:
      given: {plant: catalog, coil: 3, coils: 2}
      legend: Two coils of size 3
      var: condensing_unit
      values: [C50, C75, C100]
      color: "#123c73"
      style: solid
      labels: [{value: C50, remark: coil size 3}, {value: C75, remark: coil size 3}, {value: C100, remark: coil size 3}]
  - curves:
      given: {plant: catalog, coil: 4, coils: 2}
      legend: Two coils of size 4
      var: condensing_unit
      values: [C50, C75, C100]
      color: "#b5380c"
      style: solid
      labels: [{value: C50, remark: coil size 4}, {value: C75, remark: coil size 4}, {value: C100, remark: coil size 4}]
  - curve: {model: conveyor-optimum, label: Optimum, legend: "The optimum, with a plant of any size", style: solid, color: black, width: 1.8}
notes:
  - Along each operating curve only the air speed changes. The optimum uses a smoothed plant, so a real one may lie up to 2 % below it.
footer:
  source: After Ganni (1979), figure 24. The choice of coils and the ranges are inferred.
