"""The page of a wall chart. It is laid out at the size of A4, and grows with the paper."""
