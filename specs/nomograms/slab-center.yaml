# The time that the center of a slab needs to reach a temperature.
extends: _center.yaml
title: Slab, time for the center to heat or cool
given: {shape: slab}
