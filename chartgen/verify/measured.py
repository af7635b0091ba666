"""Our answers beside published measurements on real food. Nothing is tuned to them."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

from chartgen.models import load_model
from chartgen.models.asking.answer import answer

Row = Mapping[str, str]


@dataclass(frozen=True)
class Comparison:
    """One measurement, with the model's answer for it."""

    item: str
    measured: float | bool  # for a pan, whether it met the rule
    computed: float  # for a pan, its `rule_use`
    quick_end: float | None = None  # of the band that the stated uncertainties give
    slow_end: float | None = None
    remark: str = ""

    @property
    def error(self) -> float:
        """The computed value's error, as a share of the measured one."""
        return self.computed / self.measured - 1


@dataclass(frozen=True)
class Study:
    """One published set of measurements. `headings` and `cells` are its comparisons as a table."""

    name: str
    title: str
    unit: str
    source: str
    assumptions: str
    comparisons: list[Comparison]
    conclusion: str
    headings: tuple[str, ...]
    cells: list[tuple[str, ...]]


FALSE_PASS, FALSE_FAIL, TOO_SLOW = "a false pass", "a false fail", "slower than the slow end"


def studies() -> list[Study]:
    return [_joints(), _pans(), _fish_enthalpy(), _chicken_conductivity()]


def _rows(name: str) -> list[Row]:
    with (Path(__file__).with_name("measurements") / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _solve(model: str, find: str, given: Mapping[str, str]) -> float:
    [(_, value, _)] = answer(load_model(model), given.items(), [find]).in_si()
    return value


def _joint(row: Row) -> Comparison:
    given = {name.removesuffix("_mm"): f"{size} mm" for name, size in row.items() if name.endswith("_mm") and size}
    given |= {"shape": row["shape"], "food": f"usda {row['usda']}", "container": "film", "position": "slowest"}
    given |= {"fluid": row["fluid"], "fluid_speed": f"{row['speed_m_s']} m/s", "medium": f"{row['medium_C']} °C"}
    given |= {"initial": f"{row['initial_C']} °C", "temperature": f"{row['end_C']} °C"}

    def hours(case: str) -> float:
        return _solve("product", "time:h", given | {"h_case": case, "conductivity_case": case})

    expected, quick, slow = hours("expected"), hours("high"), hours("low")
    measured = float(row["measured_h"])
    remark = TOO_SLOW if measured > slow else ""
    return Comparison(f"{row['case']}, in {row['fluid']}", measured, expected, quick, slow, remark)


def _joints() -> Study:
    joints = [_joint(row) for row in _rows("cooked_joints")]
    mean_error = 100 * fmean(abs(joint.error) for joint in joints)
    too_slow = sum(joint.remark == TOO_SLOW for joint in joints)
    return Study(
        name="cooked_joints",
        title="Hours to cool cooked joints",
        unit="h",
        source="James and James, Meat Refrigeration, tables 16.4 and 16.7, after McDonald (2000) and Burfoot (1990).",
        assumptions=(
            "No h is given. We assume the USDA food, the sizes other than the least (from the mass), a tight film, and "
            "still water. The band has h and the conductivity at the ends of their uncertainties."
        ),
        comparisons=joints,
        conclusion=(
            f"The mean absolute error is {mean_error:.1f} %. "
            f"Measurements that are slower than the slow end of the band: {too_slow} of {len(joints)}."
        ),
        headings=("Joint", "Measured", "Computed", "Error", "Band", "Remark"),
        cells=[
            (*_in_cells(joint, decimals=2), f"{joint.quick_end:.1f} to {joint.slow_end:.1f}", joint.remark)
            for joint in joints
        ],
    )


def _pan(row: Row) -> Comparison:
    given = {"shape": "brick", "thickness": f"{row['depth_mm']} mm", "width": "300 mm", "length": "500 mm"}
    given |= {"food": f"usda {row['usda']}", "container": "open pan", "initial": "74 °C", "rule": "fda"}
    use = _solve("product", "rule_use", given | {"air_speed": "1 m/s", "medium": f"{row['air_C']} °C"})
    has_met = row["met_fda"] == "true"
    would_meet = use <= 1
    remark = ""
    if would_meet != has_met:
        remark = FALSE_PASS if would_meet else FALSE_FAIL
    return Comparison(f"{row['food']}, {row['depth_mm']} mm deep, at {row['air_C']} °C", has_met, use, remark=remark)


def _verdict(meets: bool) -> str:
    return "meets" if meets else "fails"


def _pans() -> Study:
    pans = [_pan(row) for row in _rows("pans")]
    false_passes = sum(pan.remark == FALSE_PASS for pan in pans)
    false_fails = sum(pan.remark == FALSE_FAIL for pan in pans)
    return Study(
        name="pans",
        title="Pans in school kitchens, under the FDA's rule",
        unit="",
        source="Roberts et al. (2013), Food Protection Trends 33:27.",
        assumptions="We assume an open steel pan of 300 × 500 mm on a rack, a start at 74 °C, and air at 1 m/s.",
        comparisons=pans,
        conclusion=f"Of {len(pans)} verdicts, {false_passes} are false passes and {false_fails} are false fails.",
        headings=("Pan", "Measured", "Computed", "Share of the allowed time", "Remark"),
        cells=[
            (pan.item, _verdict(bool(pan.measured)), _verdict(pan.computed <= 1), f"{pan.computed:.2f}", pan.remark)
            for pan in pans
        ],
    )


def _property(food: str, find: str, temperature: str, measured: float) -> Comparison:
    computed = _solve("food", find, {"food": food, "temperature": f"{temperature} °C"})
    return Comparison(f"{temperature} °C", measured, computed)


def _fish_enthalpy() -> Study:
    rows = _rows("fish_enthalpy")
    points = [_property("cod", "enthalpy:kJ/kg", row["T_C"], float(row["enthalpy_J_kg"]) / 1000) for row in rows]
    greatest_difference = max(abs(point.computed - point.measured) for point in points)
    return Study(
        name="fish_enthalpy",
        title="The enthalpy of white fish, in kJ/kg from −40 °C",
        unit="kJ/kg",
        source="FAO Fisheries Technical Paper 340, table 31.",
        assumptions="We assume cod. Its freezing point of −1 °C is from the same paper.",
        comparisons=points,
        conclusion=f"The greatest difference is {greatest_difference:.0f} kJ/kg.",
        headings=("Temperature", "Measured", "Computed", "Difference"),
        cells=[
            (point.item, f"{point.measured:.0f}", f"{point.computed:.0f}", f"{point.computed - point.measured:+.0f}")
            for point in points
        ],
    )


def _chicken_conductivity() -> Study:
    rows = _rows("chicken_conductivity")
    food = "chicken breast skinless"
    points = [_property(food, "conductivity", row["T_C"], float(row["conductivity_W_mK"])) for row in rows]
    return Study(
        name="chicken_conductivity",
        title="The conductivity of chicken, in W/(m K)",
        unit="W/(m K)",
        source="Sweat et al. (1973). The unfrozen values are from their straight line.",
        assumptions="We assume skinless breast.",
        comparisons=points,
        conclusion=f"The greatest error is {100 * max(abs(point.error) for point in points):.1f} %.",
        headings=("Temperature", "Measured", "Computed", "Error"),
        cells=[_in_cells(point, decimals=3) for point in points],
    )


def _in_cells(point: Comparison, decimals: int) -> tuple[str, ...]:
    """Return the item, the measured value, the computed one and the error, as cells of a table."""
    return point.item, f"{point.measured:g}", f"{point.computed:.{decimals}f}", f"{100 * point.error:+.0f} %"
