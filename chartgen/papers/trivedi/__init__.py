"""Trivedi's (1976) can: a finite cylinder with its own Biot number on each face.

Exact                   finite_cylinder, with unequal_slab and unequal_modes for the two ends
By finite differences   can_grid, with grid_lines for space and grid_steps for time
"""
