"""Nomograms of any number of steps, built on upright, straight scales."""
