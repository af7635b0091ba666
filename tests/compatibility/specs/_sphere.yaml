chartgen: 1
model: product
given:
  shape: sphere
  conductivity: 0.5 W/(m K)
  diffusivity: 0.125 mm2/s
  h: 10 W/m2K
  initial: 80 °C
  medium: 0 °C
  position: center
notes: [To be removed]
