"""The variables of the model and the formulas between them, with one module for each subject."""
