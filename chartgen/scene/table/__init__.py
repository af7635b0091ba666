"""A table: its computed cells, and its columns as they are printed."""
