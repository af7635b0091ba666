"""What happens inside a product as it is heated or cooled: simulate(Body, Material, Process) -> History.

Everything is in SI, with temperatures in °C.

    The inputs          body, material, process
    The way in          simulate, which chooses `series` or `numerical`
    The solver          numerical, with grid, ellipsoid and exchange; kernel and linear are compiled by numba
    The result          history, read between steps by `trace`, between nodes by `between_nodes`, and timed by `clocks`
"""
