# What the charts of temperature against time share.
chartgen: 1
model: can
names: {position: Temperature shown}
y: {var: response, range: [0, 1]}  # Trivedi's Θ, which rises from 0 to 1
