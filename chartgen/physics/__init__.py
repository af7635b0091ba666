"""Cited array functions, in SI or dimensionless. They import numpy and scipy and nothing else of chartgen."""
