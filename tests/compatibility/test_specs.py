"""The frozen specs load, draw and give the numbers of the textbook series."""

import csv
import io
from pathlib import Path

import numpy as np
import pytest
from pydantic import BaseModel
from pytest import approx
from scipy.optimize import brentq

from chartgen.publish.pipeline import compose, encode
from chartgen.scene.checks import failed_checks
from chartgen.spec.layers import Example
from chartgen.spec.load import load_spec
from chartgen.spec.own_model import OwnModel
from chartgen.spec.schema import json_schema
from chartgen.spec.wording import PHRASES

SPECS = sorted((Path(__file__).parent / "specs").glob("[!_]*.yaml"))
COLUMNS = {
    "card": "item,time [h]",
    "card-less": "item,diameter [mm]",
    "look-up": "diameter [mm],time [h]; h = 10 W/(m² K),rule_use; h = 10 W/(m² K)",
    "wording-floor": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "document-control": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "extends-built-in": "panel,layer,fo,theta,bi,x_mm,y_mm",
    "extends-file": "panel,layer,time [h],temperature [°C],diameter [mm],x_mm,y_mm",
    "figure": "panel,layer,diameter [mm],time [h],position,x_mm,y_mm",
    "layers": "panel,layer,fo,theta,bi,x_mm,y_mm",
    "nomogram": "scale,value,x_mm,y_mm",
    "nomogram-grid": "scale,value,x_mm,y_mm",
    "nomogram-steps": "scale,value,x_mm,y_mm",
    "own-base": "panel,layer,time [h],temperature [°C],x_mm,y_mm",
    "own-fit": "panel,layer,side [m],area [m²],x_mm,y_mm",
    "panels": "panel,layer,fo,theta,bi,shape,x_mm,y_mm",
    "svg-editable": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "svg-outlines": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "table": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "wall": "panel,layer,diameter [mm],time [h],medium [°C],x_mm,y_mm",
    "wording": "panel,layer,diameter [mm],time [h],medium [°C],x_mm,y_mm",
    "wording-microbes": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
    "wording-flow": "diameter [in],time [h]; h = 1.7611 Btu/(h ft² °F)",
}


def center(shape, bi, fo):
    """θ at the center, by twelve terms."""
    if fo < 0.01:
        return 1.0
    bi, starts = min(bi, 1e8), np.arange(12) * np.pi
    if shape == "slab":
        z = np.array([brentq(lambda z: z * np.sin(z) - bi * np.cos(z), a, a + np.pi / 2) for a in starts])
        weights = 4 * np.sin(z) / (2 * z + np.sin(2 * z))
    else:
        z = np.array([brentq(lambda z: z * np.cos(z) + (bi - 1) * np.sin(z), a + 1e-3, a + np.pi) for a in starts])
        weights = 4 * (np.sin(z) - z * np.cos(z)) / (2 * z - np.sin(2 * z))
    return weights @ np.exp(-z * z * fo)


def core(millimeters, hours, h=10):
    """In °C, for the sphere of the specs in real units."""
    radius = millimeters / 2000
    return 80 * center("sphere", h * radius / 0.5, 0.125e-6 * hours * 3600 / radius**2)


def check_row(name, row):
    if name == "own-fit":
        assert float(row["area [m²]"]) == approx(float(row["side [m]"]) ** 2, rel=1e-6)
    elif name.startswith("card"):  # rounded toward safety
        assert 6 < core(float(row.get("diameter [mm]", 100)), float(row.get("time [h]", 3))) <= 8
    elif name == "own-base":
        if row["layer"] == "1":
            assert float(row["temperature [°C]"]) == approx(core(100, float(row["time [h]"])), abs=1e-4)
    elif "theta" in row:
        shape = row.get("shape", "slab" if name == "extends-built-in" else "sphere")
        assert float(row["theta"]) == approx(center(shape, float(row["bi"]), float(row["fo"])), abs=1e-6)
    else:
        size = float(row["diameter [mm]"]) if "diameter [mm]" in row else 25.4 * float(row["diameter [in]"])
        hours = next(float(cell) for column, cell in row.items() if column.startswith("time [h]"))
        assert float(row.get("temperature [°C]", 8)) == approx(core(size, hours), abs=1e-4)


def check_straightedge(rows):
    def tick(scale, value):
        row = next(row for row in rows if (row["scale"], float(row["value"])) == (scale, value))
        return np.array([float(row["x_mm"]), float(row["y_mm"])])

    start, middle = tick("diameter", 100), tick("time", 1.5)
    ticks = [row for row in rows if row["scale"] == "temperature"]
    values, xs, ys = np.array(sorted([float(row[key]) for key in ("value", "x_mm", "y_mm")] for row in ticks)).T
    end = np.array([np.interp(core(100, 1.5, np.inf), values, along) for along in (xs, ys)])
    assert abs(np.linalg.det([end - start, middle - start])) / np.linalg.norm(end - start) < 0.1


def check_block(rows):
    def points(scale):
        return np.array([[row[key] for key in ("value", "y_mm")] for row in rows if row["scale"] == scale], float).T

    (temperatures, heights), (hours, on_the_edge) = points("temperature at diameter = 100"), points("time")
    upward = np.argsort(on_the_edge)
    read = np.interp(heights, on_the_edge[upward], hours[upward])
    assert [core(100, time, np.inf) for time in read] == approx(temperatures, rel=0.005)


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_a_frozen_spec_draws_the_right_numbers(path):
    loaded = load_spec(path)
    files = encode(compose(loaded).sheet, ["pdf", "csv"])
    assert files["pdf"].startswith(b"%PDF")
    assert list(failed_checks(loaded)) == []
    rows = list(csv.DictReader(io.StringIO(files["csv"].decode())))
    assert ",".join(rows[0]) == COLUMNS[path.stem]
    if path.stem == "nomogram-grid":
        check_block(rows)
    elif "scale" in rows[0]:
        check_straightedge(rows)
    else:
        for row in [*rows[:: len(rows) // 40 + 1], rows[-1]]:
            check_row(path.stem, row)


def used_in(value):
    if isinstance(value, list):
        for item in value:
            yield from used_in(item)
    elif isinstance(value, BaseModel):
        for key in value.model_fields_set:
            item = getattr(value, key)
            yield f"{type(value).__name__}.{key}"
            yield from used_in(item)
            if isinstance(item, str):
                yield f"{key}: {item}"
            elif key == "wording":
                yield from (f"wording.{phrase}" for phrase in item)


def keywords(rule):
    return [*rule.get("enum", ()), *(word for choice in rule.get("anyOf", ()) for word in keywords(choice))]


def test_the_frozen_specs_use_every_key_keyword_and_phrase():
    schema = json_schema()
    offered = {f"Example.{key}" for key in Example.model_fields}
    offered |= {f"wording.{phrase}" for phrase in PHRASES}
    for name, section in {"Spec": schema, **schema["$defs"]}.items():
        for key, rule in section.get("properties", {}).items():
            offered |= {f"{name}.{key}", *(f"{key}: {word}" for word in keywords(rule))}
    offered -= {word for word in offered if word.startswith("model: ")}  # names.json holds those
    assert {"Axis.origin", "theme: mono", "marker: diamond"} <= offered
    loaded = [load_spec(path) for path in SPECS]
    own = [OwnModel.model_validate(model) for one in loaded if isinstance(model := one.root.data()["model"], dict)]
    own += [variable for model in own for variable in model.variables.values()]
    assert offered - set(used_in([*(one.spec for one in loaded), *own])) == set(), "add a new frozen spec"
