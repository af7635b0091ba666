"""What a nomogram's geometry is made of, and what a reader gets from it."""
