# What the cooling curves share.
chartgen: 1
model: product
# The paper's own symbols.
symbols: {initial: T_0, medium: T_1, asymptote: T_a}
