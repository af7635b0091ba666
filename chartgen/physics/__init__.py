"""The equations of heat transfer, food properties and microbes, as functions of arrays.

Each function names its source. Values are dimensionless or in SI, with temperatures in °C. The modules import only
NumPy and SciPy, and SciPy only inside the functions that need it, since importing it would delay every chart.
"""
