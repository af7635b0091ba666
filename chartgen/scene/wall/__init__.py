"""What a sheet for the floor tells an operator: when it holds, its limit, and how to read it."""
