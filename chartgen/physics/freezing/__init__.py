"""The enthalpy method. `enthalpy` marches in heat removed, as counterflow needs; `march` in time, for stages."""
