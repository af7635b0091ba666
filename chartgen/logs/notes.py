"""What the reader tells the user: refusals, warnings and the account of the rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from chartgen.errors import InputError, listing
from chartgen.logs.log import Options


@dataclass
class Notes:
    source: str
    options: Options
    report: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # for which the file is refused
    against_a_pass: list[str] = field(default_factory=list)  # doubts about which columns are the product's

    def _place(self, line: int) -> str:
        return f"{self.source}:{line}" if line else self.source

    def error(self, line: int, message: str) -> InputError:
        return InputError(f"{self._place(line)}: {message}")

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keep a refusal for later, so that the user learns of all the file's doubts at once."""
        try:
            yield
        except InputError as error:
            self.doubts.append(str(error))

    def raise_doubts(self) -> None:
        if self.doubts:
            raise InputError("\n".join(dict.fromkeys(self.doubts)))

    def warn(self, line: int, message: str) -> None:
        self.warnings.append(f"{self._place(line)}: {message}")

    def option(self, name: str, *values: str | int) -> str:
        """An option as this caller would type it, with each of its choices."""
        if spelling := self.options.spelled.get(name):
            return listing([spelling.format(value) for value in values], "or") or spelling.format("...")
        if self.options.keywords:
            return listing([f"{name}={value!r}".replace("'", '"') for value in values], "or") or f"{name}="
        flag = "--" + name.replace("_", "-")
        return listing([f"{flag} {value}" for value in values], "or") or flag

    def skip(self, lines: Sequence[int], why: str, *, lost: bool = False) -> None:
        """Account for rows that are left out. Those that should have held a reading also give a warning."""
        if lines:
            shown = [*map(str, lines[:3]), *([f"{len(lines) - 3:,} more"] if lines[3:] else [])]
            text = f"skipped {counted(len(lines), 'row')} {why} (line{'s' * (len(lines) > 1)} {listing(shown)})"
            self.report.append(text)
            if lost:
                self.warn(lines[0], text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
