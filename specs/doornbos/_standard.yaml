# Doornbos's standard process, from his figure 1.
chartgen: 1
model: parabolic
given:
  thickness: 50 mm
  conductivity: 0.5 W/(m K)
  density: 1050 kg/m3
  specific_heat: 3360 J/(kg K)
  h: 100 W/(m2 K)
  initial: 40 °C
  medium: 0 °C
# The paper's own symbols.
symbols: {half_size: d, h: α, conductivity: λ, diffusivity: a, initial: T_b, medium: T_1, mean: T_g}
x: {var: depth, range: [0, 1]}  # 0 is the surface and 1 the core
