# Trivedi's can of food, heated in a convection oven until its mean is 65 °C.
chartgen: 1
model: can
given:
  volume: 204 cm3
  eta: 0.6
  conductivity: 0.61 W/(m K)
  diffusivity: 5.3 cm2/h
  initial: 21 °C
  medium: 77 °C
  mean_temperature: 65 °C
names: {medium: Oven temperature}
