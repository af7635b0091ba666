"""The text that the model supplies for a sheet: the subtitle, titles, conditions and footer."""
