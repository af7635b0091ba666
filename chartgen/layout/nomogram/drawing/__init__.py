"""Draw a nomogram whose geometry is known: its ticks, numbers, titles, worked example and instructions."""
