"""Lay out a nomogram: find the geometry of its scales, measure its error, and draw it.

    page.py       the entry point, which runs all the rest
    geometry/     what is asked for (a DesignTask) and what is found (a Shape)
    design/       the methods that find a Shape
    accuracy.py   how far a Shape is from the model
    drawing/      ticks, numbers, titles, the worked example and the instructions

`chartgen.scene.nomogram` explains the words that are used throughout: scale, laying, turning line and s. Lengths are in
mm, x runs to the right, and y runs upward.
"""
