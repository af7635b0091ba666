# What the charts of the refrigeration equipment share.
chartgen: 1
model: refrigeration
x: {var: evaporating, unit: °F, range: [-10, 40]}
