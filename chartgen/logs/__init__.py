"""Read a temperature log, or a table of numbers, as a logger or a spreadsheet saved it.

`read` leads through the steps: `text/` makes lines and cells of a file, `table/` finds the headings and chooses the
columns, and `timing/` and `temperatures` turn those columns into seconds and °C. The result is a `log.Log`.
"""
