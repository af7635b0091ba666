"""The panels of a chart: their axes, and one module for each kind of layer."""
