# The whole Heisler procedure on one sheet: Bi from the size and h, Fo from Bi and θ, and the time from Fo and the size.
chartgen: 1
model: product
given: {conductivity: 0.48 W/(m K), diffusivity: 0.13 mm2/s, position: center}
