"""Judge a computed value against the recomputed one, which decides failure, and against the printed one."""

from dataclasses import dataclass
from decimal import Decimal

from chartgen.verify.compute import compute
from chartgen.verify.papers import Case, Paper

AGREES, DIFFERS, NOT_PRINTED, FAILS = "agrees", "differs", "not printed", "FAILS"


@dataclass(frozen=True)
class CheckedValue:
    """A paper's case, with the value that the model gives for it."""

    case: Case
    computed: float | None  # None where there is no answer
    unit: str

    @property
    def difference(self) -> float | None:
        """The computed value minus the printed one, if there are both."""
        if self.computed is None or self.case.printed is None:
            return None
        return self.computed - float(self.case.printed)

    @property
    def verdict(self) -> str:
        if not self._meets_recomputed():
            return FAILS
        if self.case.printed is None:
            return NOT_PRINTED
        if self.case.verdict:
            return self.case.verdict
        return AGREES if self._is_near(self.case.printed) else DIFFERS

    @property
    def cause(self) -> str:
        """Why the value does not agree; empty if it does."""
        if self.verdict == FAILS:
            return f"The recomputed value is {self.case.recomputed}."
        return "" if self.verdict == AGREES else self.case.cause

    def _meets_recomputed(self) -> bool:
        if isinstance(self.case.recomputed, str):  # "never"
            return self.computed is None
        return self._is_near(self.case.recomputed, self.case.tolerance)

    def _is_near(self, number: Decimal, tolerance: Decimal | None = None) -> bool:
        """Tell whether the computed value lies within the tolerance, or else within half the number's last digit."""
        allowed = 0.5 * 10.0 ** -decimals(number) if tolerance is None else float(tolerance)
        # A tie, as between 1.3125 and 1.313, may round either way.
        return self.computed is not None and abs(self.computed - float(number)) <= allowed * (1 + 1e-6)


def decimals(number: Decimal) -> int:
    """Return the place of a number's last digit, counted from the decimal point.

    >>> decimals(Decimal("-2.00")), decimals(Decimal("4061")), decimals(Decimal("1.97e3"))
    (2, 0, -1)
    """
    return -int(number.as_tuple().exponent)


def examine(paper: Paper) -> list[CheckedValue]:
    """Compute every case of a paper."""
    return [CheckedValue(case, *compute(case)) for case in paper.cases]
