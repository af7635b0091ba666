"""Shorten a long run of like warnings, in which a different one would go unseen."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from chartgen.errors import Diagnostic

_EXAMPLES = 3
# What tells like warnings apart: the panel, quoted words and numbers.
_PARTICULARS = re.compile(r'^panel \w+: |"[^"]*"|[-−]?\d[\d.,]*(?:e[-+]?\d+)?')


def condensed(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Keep the first few of each kind. The last one that is kept tells how many are left out."""
    by_kind: dict[str, list[Diagnostic]] = defaultdict(list)
    for diagnostic in dict.fromkeys(diagnostics):
        by_kind[_PARTICULARS.sub("", diagnostic.message)].append(diagnostic)
    kept = []
    for of_one_kind in by_kind.values():
        left_out = len(of_one_kind) - _EXAMPLES
        if left_out > 1:
            *first, last = of_one_kind[:_EXAMPLES]
            kept += [*first, replace(last, message=f"{last.message} (and {left_out:,} more like this)")]
        else:
            kept += of_one_kind
    return kept
