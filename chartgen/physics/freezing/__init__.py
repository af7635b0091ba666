"""The enthalpy method. `enthalpy` marches in heat removed, as counterflow needs; `march` does so in time, for stages."""
