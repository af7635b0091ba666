"""Find f, j and h from a logged curve."""
