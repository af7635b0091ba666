"""Nomograms whose scales are fitted curves, for relations that no straight scales can show."""
