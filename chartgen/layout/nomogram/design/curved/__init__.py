"""Nomograms whose scales are fitted curves, for relations that no straight scales can show.

`fit` starts from parallel scales and bends them until a straightedge lines up, with `parameters` as its unknowns and
`readability` as its other aims. `several_steps` prepares such a fit for a longer nomogram.

Where that fails for three scales, `determinant` fits curves of any shape, `free_curves` finds the best view of them,
and `smoothing` takes out their hooks.
"""
