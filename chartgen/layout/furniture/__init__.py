"""What stands around a chart, a table or a nomogram: title, legend, footer, steps, sketch and title block."""
