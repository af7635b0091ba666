"""Draw a nomogram whose geometry is known: its ticks, numbers, titles, worked example and instructions.

`room` stretches the shape into the page, and `draw` draws all its parts. Text is placed on a Board, which knows what
room is left. Lengths are in mm and type sizes in points; most are multiplied by `lettering`, which is 1 for type of the
usual size and more on a wall chart. A side of a scale is −1 for its left and 1 for its right, or for below a level one.
"""
