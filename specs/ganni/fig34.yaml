# The fits that the freezing models use.
chartgen: 1
title: Thermal properties of beef in its freezing range
model: beef
x: {var: temperature, unit: °F, range: [-40, 50]}
layers:
  - curve: {}
columns: 1
panels:
  - {title: Conductivity, y: {var: conductivity, unit: Btu/(h ft F), range: [0.2, 1]}}
  - {title: Enthalpy, y: {var: enthalpy, unit: Btu/lb, range: [0, 160]}}
  - {title: Apparent specific heat, y: {var: specific_heat, unit: Btu/(lb F), range: [0.3, 30], scale: log}}
footer:
  source: After Ganni (1979), figure 34, from the fits of his appendix B.
page: {orientation: portrait}
