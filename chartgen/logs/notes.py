"""What the reader tells the user: errors, warnings and the account of the rows."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from chartgen.errors import Diagnostic, InputError, Place, SeveralErrors, diagnostics_of, listing
from chartgen.language import Translatable, for_later, listed, printed, say, say_counted, whole_number
from chartgen.logs.log import Options

_LINES_LISTED = 3


@dataclass
class Notes:
    """Collects the messages about one file. Lines count from 1, and line 0 stands for the whole file."""

    source: str
    options: Options
    report: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    errors: list[Diagnostic] = field(default_factory=list)  # for which the file will be refused
    against_a_pass: list[str] = field(default_factory=list)  # doubts about which columns are the product's

    def diagnostic(self, line: int, message: str) -> Diagnostic:
        return Diagnostic(Place(self.source, int(line)), message)

    def error(self, line: int, message: str) -> InputError:
        """Return an error at this line, for the caller to raise."""
        return SeveralErrors([self.diagnostic(line, message)])

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Keep an error for `raise_errors`, so that the user learns of all the file's errors at once."""
        try:
            yield
        except InputError as error:
            self.errors += diagnostics_of(error)

    def raise_errors(self) -> None:
        if self.errors:
            raise SeveralErrors(dict.fromkeys(self.errors))

    def warn(self, line: int, message: str) -> None:
        """Add a warning. A sheet prints it without the file's name, which the sheet gives elsewhere."""
        on_a_sheet = say("reading.at_a_line", line=line, remark=message) if line else message
        self.warnings.append(Translatable(str(self.diagnostic(line, message)), lambda: printed(on_a_sheet)))

    def option(self, name: str, *choices: str | int) -> str:
        """Spell an option as this user would type it, once for each choice: `--unit C or --unit F`."""
        if name == "column" and self.options.is_of_the_medium:
            name = "medium_column"  # the medium is read as if it were a probe
        if spelling := self.options.spelled.get(name):
            if not choices:
                return spelling.format("...")
            return listing([spelling.format(choice) for choice in choices], "or")
        if self.options.keywords:
            if not choices:
                return f"{name}="
            return listing([f"{name}={choice!r}".replace("'", '"') for choice in choices], "or")
        flag = say(f"option.{name}")
        if not choices:
            return flag
        with_values = [say("option.with_a_value", option=flag, name=name, value=choice) for choice in choices]
        return for_later(lambda: listed(with_values, "or"))

    def remedy(self, name: str, *choices: str | int) -> str:
        """Ask the user to settle something with an option: `give --unit C or --unit F`."""
        return say("unreadable.remedy", options=self.option(name, *choices))

    def skip(self, lines: Sequence[int], kind: str, *, lost: bool = False, cell: str = "") -> None:
        """Report rows that are left out. Rows that are `lost` should have held a reading, and also give a warning."""
        if not lines:
            return
        shown = [str(line) for line in lines[:_LINES_LISTED]]
        if len(lines) > _LINES_LISTED:
            shown.append(say("skipped.more_lines", count=whole_number(len(lines) - _LINES_LISTED)))
        text = say_counted(f"skipped.{kind}", len(lines), lines=for_later(lambda: listed(shown)), cell=cell)
        self.report.append(text)
        if lost:
            self.warn(lines[0], text)
