# What the charts of Pejović et al. share.
chartgen: 1
model: conduction
given: {shape: slab}
# The paper's own symbols.
symbols: {half_size: X, time: τ, diffusivity: a, conductivity: λ, h: α, initial: t_c, medium: t_0, core: t_m}
