"""From a nomogram's spec to its scales, its steps, and samples of its relation. The geometry is left to the layout.

The words that this package and `chartgen.layout.nomogram` use:

    scale          a line that carries the values of one variable; scales are numbered in the order of reading
    s              a coordinate from −1 to 1 along a scale; a Stretch converts between s and the values
    step, laying   one use of the straightedge: it joins two marks and finds a third
    turning line   a line with no numbers, which carries the result so far to the next step
    back           the other side of a scale, with a second unit or a second variable
    relation       the answer as a function of the inputs
    samples        values of all the variables that belong together, as an array (variables, samples)

`build` runs these in turn: `roles` tells the inputs from the answer, `survey` samples the `relation`, `tree` or
`listed_steps` finds the steps, and `layings` numbers the scales. `scales`, `example` and `zones` add the words.
"""
