"""Read the cases. A file is one paper: a tree whose branches hand their keys down to the cases below them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from chartgen.errors import InputError, SeveralErrors, keyword, quoted, suggestion
from chartgen.spec.yaml_reader import read_yaml

CASES = Path(__file__).with_name("cases")


class Case(BaseModel):
    """One printed value. Numbers are Decimals, which remember their last digit, in the unit that `find` names."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    item: str
    model: str
    given: dict[str, str]
    find: str
    largest_over: dict[str, tuple[str, str]] = {}  # ranges over which to take the largest absolute value
    divided_by: float = 1  # for a paper that tabulates a ratio
    change_from: dict[str, str] = {}  # other values for some of `given`; the result is then a change in percent
    printed: Decimal | None = None
    recomputed: Decimal | Literal["never"]
    tolerance: Decimal | None = None  # of `recomputed`, in place of half its last digit
    verdict: Literal["differs", "misprint"] | None = None  # where the digits alone do not tell
    cause: str = ""
    column: str = ""  # of the table that the case is a cell of


@dataclass(frozen=True)
class Paper:
    group: str
    citation: str
    note: str
    cases: tuple[Case, ...]


def groups() -> list[str]:
    """Return the names of the papers."""
    return sorted(path.stem for path in CASES.glob("*.yaml"))


def load_paper(group: str) -> Paper:
    name = keyword(group)
    if name not in groups():
        raise InputError(f"unknown group {quoted(group)}; {suggestion(name, [*groups(), 'measured'])}")
    path = CASES / f"{name}.yaml"
    root, errors = read_yaml(path.read_text(encoding="utf-8"), str(path))
    if errors:
        raise SeveralErrors(errors)
    tree = root.data()
    citation = tree.pop("paper", name)
    note = tree.pop("note", "")
    return Paper(name, citation, note, tuple(_validated(leaf, path) for leaf in _leaves(tree, {})))


def _leaves(branch: Mapping[str, Any], inherited: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield the keys of each case under a branch.

    A branch's key replaces the inherited one, but `given` adds to it and `item` continues it.
    """
    keys = {**inherited, **branch}
    keys["given"] = {**inherited.get("given", {}), **branch.get("given", {})}
    keys["item"] = ": ".join(part["item"] for part in (inherited, branch) if part.get("item"))
    children = list(keys.pop("cases", []))
    children += _cells(keys.pop("columns", []), keys.pop("rows", []), keys["item"])
    if not children:
        yield {"recomputed": keys.get("printed"), **keys}
    for child in children:
        yield from _leaves(child, keys)


def _cells(columns: list[str], rows: list[list[Any]], table: str) -> Iterator[dict[str, Any]]:
    """Yield a case for each cell of a table, whose first column is given and whose others are found.

    A cell is a printed number, or the keys of a case.
    """
    for first, *cells in rows:
        for find, cell in zip(columns[1:], cells, strict=True):
            name = find.partition(":")[0]
            place = {"item": f"{name} at {columns[0]} = {first}", "column": f"{table}: {name}"}
            keys = cell if isinstance(cell, dict) else {"printed": cell}
            yield {**place, "given": {columns[0]: first}, "find": find, **keys}


def _validated(leaf: Mapping[str, Any], path: Path) -> Case:
    try:
        return Case.model_validate(leaf)
    except ValidationError as error:
        messages = [f"{path}: {quoted(leaf['item'])}: {detail['loc'][0]}: {detail['msg']}" for detail in error.errors()]
        raise SeveralErrors.of(messages) from None
