"""A user's picture file as plain pixels. Nothing else of the file reaches a sheet."""
