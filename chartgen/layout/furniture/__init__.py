"""What stands around the charts of a page: header, legend, sketch, steps, footer and title block."""
