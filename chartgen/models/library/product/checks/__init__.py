"""Input that the model refuses, reasons why it has no answer, and cautions about its valid range."""
