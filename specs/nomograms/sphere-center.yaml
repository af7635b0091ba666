# The time that the center of a sphere needs to reach a temperature.
extends: _center.yaml
title: Sphere, time for the center to heat or cool
given: {shape: sphere}
