# What the worked problems share.
extends: _steak.yaml
x: {var: bi, range: [0.01, 100], scale: log}
