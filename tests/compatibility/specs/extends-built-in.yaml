# The one spec that rests on a built-in. It takes from it only what the id promises: the center of a slab.
chartgen: 1
extends: heisler/slab-center
title: From a built-in
x: {var: fo, range: [0, 2], breaks: null, shares: null}
layers:
  - curves: {var: bi, values: [1, 5]}
enlarge: null
checks:
  - {at: {bi: inf, fo: 1}, expect: {theta: 0.107977}}
