"""From a validated spec to a scene: the curves, scales and words of a sheet, as data with no place on paper yet."""
