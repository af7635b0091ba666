# The time that the center of a cylinder needs to reach a temperature.
extends: _center.yaml
title: Cylinder, time for the center to heat or cool
given: {shape: cylinder}
