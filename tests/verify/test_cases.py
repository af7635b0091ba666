"""The cases that ship, and the page that is made from them."""

from decimal import Decimal

import pytest

from chartgen.verify.checks import examine
from chartgen.verify.papers import groups, load_paper
from tools import verification


@pytest.mark.parametrize("group", groups())
def test_every_recomputed_value_is_met_to_its_last_digit(group):
    def is_met(finding):
        expected, computed = finding.case.recomputed, finding.computed
        if expected == "never" or computed is None:
            return expected == "never" and computed is None
        half_a_digit = Decimal("0.5000001").scaleb(expected.as_tuple().exponent)
        return abs(Decimal(computed) - expected) <= (finding.case.tolerance or half_a_digit)

    findings = examine(load_paper(group))
    assert findings
    assert [(finding.case.item, finding.computed) for finding in findings if not is_met(finding)] == []


def test_pflugs_table_of_the_slab_is_whole_and_has_two_misprints():
    cells = [case for case in load_paper("pflug").cases if case.item.startswith("Table IA")]
    assert len({case.item for case in cells}) == 34 * 5
    assert [str(case.printed) for case in cells if case.verdict == "misprint"] == ["284.26876", "1.245115"]


def test_the_manual_has_a_table_for_each_paper():
    tables = verification.tables()
    assert [group for group in groups() if f"`chartgen verify {group}`" not in tables] == []
    assert tables.count("\n| Item |") == len(groups())
