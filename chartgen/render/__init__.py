"""From a sheet to a matplotlib figure and its bytes. Nothing else in chartgen imports matplotlib."""
