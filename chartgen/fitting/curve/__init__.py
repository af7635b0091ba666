"""Find f, j and h from a logged heating or cooling curve."""
