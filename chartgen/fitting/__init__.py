"""What a log tells of a batch.

`probes` is the way in for a log with probes in the product: `curve/` finds f, j and h from each curve, and `judging/`
gives the verdicts on the readings themselves. `prediction` judges a batch from the log of its medium alone. `request`
reads what the user asks, `report` words the results, and `wall_spec` writes a chart's spec from a fit.
"""
