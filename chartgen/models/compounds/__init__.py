"""Values that have parts: a cooling rule, an organism, a small table."""
