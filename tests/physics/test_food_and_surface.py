import numpy as np
import pytest

from chartgen.physics import food, surface

PORK = food.Composition(*np.array([72.63, 19.55, 7.14, 0, 0, 1.02]) / 100.34)


def test_water_is_near_the_steam_tables():
    water = food.Composition(1, 0, 0, 0, 0, 0)
    found = [function(water, 40) for function in (food.conductivity, food.density, food.specific_heat)]
    assert found == pytest.approx([0.6306, 992.2, 4179.6], rel=2e-3)


def test_a_mixture_by_hand():
    half = food.Composition(0.5, 0, 0.5, 0, 0, 0)
    volumes = np.array([0.5 / 997.18, 0.5 / 925.59])
    assert food.density(half, 0) == pytest.approx(1 / volumes.sum())
    assert food.conductivity(half, 0) == pytest.approx(volumes @ [0.57109, 0.18071] / volumes.sum())
    assert food.specific_heat(half, 0) == pytest.approx((4176.2 + 1984.2) / 2)


def test_frozen_water_has_the_latent_heat_and_the_properties_of_ice():
    t, enthalpy, k = food.frozen_range(food.Composition(1, 0, 0, 0, 0, 0), 0)
    # Ice holds 40.5 kJ/kg between 0 and −20 °C, and conducts 2.4 W/(m K) there.
    assert np.interp(20, -t, enthalpy) == pytest.approx(-333.6e3 - 40.5e3, rel=3e-3)
    assert np.interp(20, -t, k) == pytest.approx(2.4, rel=0.02)


def test_bound_water_never_freezes():
    assert food.ice_share(PORK, -2.2, [5, -2.2, -4.4, -1e9]) == pytest.approx([0, 0, 0.32295, 0.6459], abs=1e-4)


@pytest.mark.parametrize(("t", "k", "nu"), [(-23.15, 0.0223, 11.44e-6), (126.85, 0.0338, 26.41e-6)])
def test_air_against_tables(t, k, nu):
    assert surface.air(t) == pytest.approx((k, nu), rel=0.025)


@pytest.mark.parametrize(
    ("function", "group", "expected"),
    [
        (surface.forced_plate, 1e5, 363.82),
        (surface.forced_sphere, 1e4, 80.789),
        (surface.forced_cylinder, 2e4, 79.31),
        (surface.natural_plate, 1e8, 61.065),
        (surface.natural_cylinder, 1e6, 14.537),
        (surface.natural_sphere, 1e4, 6.545),
    ],
)
def test_nusselt_numbers_against_the_ht_library(function, group, expected):
    assert function(np.float64(group)) == pytest.approx(expected, rel=1e-3)


def test_radiation_is_the_net_exchange_over_the_difference():
    black, bright = (surface.coefficient("plate", 0.5, 0, 0.0, 30.0, emissivity) for emissivity in (1, 0))
    assert black - bright == pytest.approx(5.670e-8 * (303.15**4 - 273.15**4) / 30, rel=1e-3)
    assert bright == pytest.approx(1.31 * 30 ** (1 / 3), rel=0.2)  # the short cut for air, near turbulence
