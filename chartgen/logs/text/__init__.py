"""From the bytes of a file to lines and cells, and what kind of value a cell holds."""
