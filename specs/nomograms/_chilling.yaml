# Lean meat in slabs. Change these values for another product.
chartgen: 1
model: product
given:
  shape: slab
  conductivity: 0.48 W/(m K)
  density: 1060 kg/m3
  specific_heat: 3.5 kJ/(kg K)
  position: center
  temperature: 7 °C
names: {medium: Air temperature}
page: {orientation: portrait}
