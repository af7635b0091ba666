"""Nomograms of three straight scales that need not be parallel, such as an N or a fan."""
