"""Nomograms: find the shape of the scales, graduate them and draw them."""
