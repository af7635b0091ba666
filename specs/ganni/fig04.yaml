# Beef and air along the belt. The thesis holds the air constant within each of ten sections.
chartgen: 1
title: Beef and air along the belt
subtitle: Chilling in counterflow. The beef travels from left to right, and the air from right to left
model: conveyor
given: {process: chill, thickness: 2.8 in, air_temperature: 24 °F, air_speed: 18 ft/s, air_flow: 700 cfm/ton}
x: {var: along, range: [0, 1], title: "Share of the belt traveled"}
y: {var: beef_along, unit: °F, range: [20, 100], title: Temperature}
layers:
  - curve: {label: "Beef, mean", color: "#b5380c"}
  - curve: {y: air_along, label: Air, color: "#123c73"}
  - curve: {y: air_along, given: {method: sections}, label: Air in steps, legend: "The air as the thesis takes it, constant in each of ten sections", style: dashed, color: "#0a74b3"}
footer:
  source: After Ganni (1979), figure 4, which is a sketch. The conditions are those of group A in his Table I.
