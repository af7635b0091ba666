"""Read a temperature log as a logger or a spreadsheet saved it."""
