"""The names of a record's probes, short enough for its plot and its table."""

import re

from chartgen.fitting.findings import Findings
from chartgen.language import printed

LONGEST_LABEL = 14  # letters; a longer name is left to the table
_AFTER_A_NUMBER = ":\xa0"
# At the end of a name, as in "Core °C", "Core (deg F)" or "Core [K]".
_UNIT = re.compile(r"\s*[(\[]?\s*(?:°\s*[CF]|deg ?[CF])\s*[)\]]?$|\s*[(\[][CFK][)\]]$")


def short_names(findings: Findings) -> list[str]:
    """Return each probe's name without its unit. Long or equal names are numbered, so that a plot can show less."""
    full_names = [printed(finding.name) for finding in findings.findings]
    names = [name_without_unit(name) or name for name in full_names]
    if max(map(len, names)) <= LONGEST_LABEL and len(set(names)) == len(names):
        return names
    return [f"{number}{_AFTER_A_NUMBER}{name}" for number, name in enumerate(names, 1)]


def name_without_unit(name: str) -> str:
    return _UNIT.sub("", name).rstrip(" ,")


def label_of(short_name: str) -> str:
    """Return a short name's number, or the whole name if it has none."""
    label, _, _ = short_name.partition(_AFTER_A_NUMBER)
    return label
