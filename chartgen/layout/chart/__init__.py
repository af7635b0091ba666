"""A chart's panels on paper: their frames, axes and grids, and the curves within."""
