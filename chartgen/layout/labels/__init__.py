"""Find a clear place for the label of each curve and point."""
