"""Ganni's (1979) conveyor for beef. His coefficients are fitted in °F, Btu, lb, ft and h, so those are the units here.

A thickness is the whole slab's, in inches; an air speed is in ft/s, and an air flow in cfm per ton of refrigeration.

    Properties          air, beef
    The time            chilling; freezing, which is solved by enthalpy, enthalpy_step and enthalpy_material
    The equipment       belt, catalog, plant
    The least power     optimum, which minimizes total_power by search and valley, with the times of time_fit
"""
