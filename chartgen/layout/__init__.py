"""From a scene to a sheet: lines and letters at their places, in mm from the lower left corner of the page."""
