"""Compute the points of a curve, as closely as the paper needs them."""
