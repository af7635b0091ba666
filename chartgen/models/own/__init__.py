"""Models that users state themselves: equations, a table, a fit to trials, or a function in Python."""
