"""The sheet of a fit to a logged curve."""
