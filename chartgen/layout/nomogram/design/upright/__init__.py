"""Nomograms of any number of steps, built on upright, straight scales.

`fitting` finds the `forms` in which each step can be drawn, each with the `graduations` that it needs. `construction`
picks one form for each step. `placing` tells where the scales then stand, given a few free numbers, and `arrangement`
searches for the numbers that read best.
"""
