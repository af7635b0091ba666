"""One file for each model. A file defines `MODEL`, and its name is the name of the model."""
