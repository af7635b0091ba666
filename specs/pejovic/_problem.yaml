# What the worked problems share.
extends: _steak.yaml
x: {var: bi, range: [0.05, 10], scale: log}
