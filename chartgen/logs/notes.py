"""What the reader tells the user: refusals, warnings and the account of the rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from chartgen.errors import InputError, listing
from chartgen.language import Translatable, for_later, listed, printed, say, say_counted, whole_number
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
        """A sheet prints it without the file's name, which it gives elsewhere."""
        on_a_sheet = say("reading.at_a_line", line=line, remark=message) if line else message
        self.warnings.append(Translatable(f"{self._place(line)}: {message}", lambda: printed(on_a_sheet)))

    def option(self, name: str, *values: str | int) -> str:
        """An option as this caller would type it, with each of its choices."""
        if spelling := self.options.spelled.get(name):
            return listing([spelling.format(value) for value in values], "or") or spelling.format("...")
        if self.options.keywords:
            return listing([f"{name}={value!r}".replace("'", '"') for value in values], "or") or f"{name}="
        flag = "--" + name.replace("_", "-")
        return for_later(lambda: listed([f"{flag} {value}" for value in values], "or") or flag)

    def skip(self, lines: Sequence[int], kind: str, *, lost: bool = False, cell: str = "") -> None:
        """Account for rows that are left out. Those that should have held a reading also give a warning."""
        if lines:
            shown = [str(line) for line in lines[:3]]
            if lines[3:]:
                shown.append(say("skipped.more_lines", count=whole_number(len(lines) - 3)))
            text = say_counted(f"skipped.{kind}", len(lines), lines=for_later(lambda: listed(shown)), cell=cell)
            self.report.append(text)
            if lost:
                self.warn(lines[0], text)
