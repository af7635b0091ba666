"""Where the table lies in the file: its preamble, its headings and its rows."""

import re
from collections import Counter
from dataclasses import dataclass

from chartgen.language import say, say_counted
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.text.cells import kind
from chartgen.logs.text.splitting import TIMES, VALUES, Split, find_separator, is_whole, rejoin, splitter

_WIDEST = 10_000  # characters of a line that are looked at to find the layout


@dataclass
class Table:
    lines: list[str]
    separator: str
    split: Split
    start: int  # the index of the first line under the headings
    header: int  # the line number of the headings, or of the first row if there are none
    names: list[str]  # empty where a column has no heading
    preamble: list[str]
    sample: list[list[str]]  # rows of data from all over the file, each with a cell for every name
    paired_from: int | None = None  # the first column whose decimal commas are also separators

    def title(self, column: int) -> str:
        return self.names[column] or say("reading.column", number=column + 1)

    def cells(self, column: int) -> list[str]:
        return [row[column].strip() for row in self.sample]

    def kind(self, column: int) -> str:
        """What the column mostly holds, error markers aside."""
        kinds = Counter(found for found in map(kind, self.cells(column)) if found in VALUES)
        return kinds.most_common(1)[0][0] if kinds else "text"


def find_table(lines: list[str], notes: Notes) -> Table:
    spread = sorted({*range(min(len(lines), 300)), *range(0, len(lines), len(lines) // 300 + 1)})
    texts = [lines[i][:_WIDEST] for i in spread]
    stated = re.fullmatch(r'"?sep=([\t;|,:~^])"?[,;\s]*', texts[0], re.I)
    separator = stated[1] if stated else find_separator(texts)
    split = splitter(separator or ",")
    rows = [split(text) for text in texts]
    patterns = [_pattern(row) for row in rows]
    full = Counter(pattern for pattern in patterns if len(pattern) > 1)
    if not full:
        raise notes.error(
            0, "found no rows with a time and a temperature, parted by commas, semicolons, tabs or blanks"
        )
    usual = full.most_common(1)[0][0]
    key = next((item for item in usual if item[1] == "time"), usual[0])

    def is_data(row: list[str]) -> bool:
        pattern = _pattern(row)
        return key in pattern and len(pattern) > 1

    sample = [row for row in rows if is_data(row)]
    first = next(i for i, line in enumerate(lines) if is_data(split(line[:_WIDEST])))
    width = max(usual[-1][0] + 1, *(pattern[-1][0] + 1 for pattern in full if full[pattern] * 4 > len(sample)), 0)
    above = {i: _headings(lines[i][:_WIDEST], separator, width) for i in range(max(first - 50, 0), first)}
    header, start, names = _header(above, key[0], len(usual))
    if header is None or not any(map(headings.is_time, names)):
        # Numbers in the preamble can pass for a row, but then the header is still to come.
        below = {i: split(lines[i][:_WIDEST]) for i in range(first, min(first + 30, len(lines)))}
        later, after, titles = _header(below, key[0], len(usual))
        if later and any(map(headings.is_time, titles)) and any(map(headings.is_probe, titles)):
            early = sum(is_data(below[i]) for i in range(first, later))
            if early <= 3 and 2 * early < len(sample):
                header, start, names, sample = later, after, titles, sample[early:]
    if header is None:
        while first - 1 in above and key in _pattern(above[first - 1]) and len(above[first - 1]) > 1:
            first -= 1  # a row whose reading is lost
        header = start = first
    if header:
        notes.report.append(say_counted("reading.above_the_table", header))
    table = Table(lines, separator or ",", split, start, header + 1, names, lines[: min(header, 300)], sample)
    if separator == "," and _commas_clash(names, sample):
        _pair_up(table, notes)
    else:
        _align(table, width, separator == " ")
    width = len(table.names)
    table.sample = [(row + [""] * width)[:width] for row in table.sample]
    return table


def _pattern(row: list[str]) -> tuple[tuple[int, str], ...]:
    kinds = enumerate(map(kind, row))
    return tuple((i, "time" if found in TIMES else found) for i, found in kinds if found in VALUES)


def _headings(line: str, separator: str | None, width: int) -> list[str]:
    if separator != " ":
        return splitter(separator or ",")(line)
    line = line.strip().removeprefix("# ") if len(splitter(" ")(line)) > width else line.strip()
    words = splitter(" ")(line)
    bare = line.split() if len(words) == 1 else []  # in "min °C", the unit is a heading of its own
    return next((row for row in (re.split(r"\s{2,}|\t", line), words, bare) if len(row) == width), words)


def _header(rows: dict[int, list[str]], key: int, values: int) -> tuple[int | None, int, list[str]]:
    """The index of the header, that of the line after it and its units, and the headings with those units."""
    rows = {i: [" ".join(cell.split()) for cell in row] for i, row in rows.items()}
    wordy = [
        i
        for i, row in rows.items()
        if len(row) > key
        and kind(row[key]) not in VALUES
        and not any(kind(cell) in TIMES or re.fullmatch(r"-?\d+[.,]\d+", cell) for cell in row)
        and any(kind(cell) == "text" for cell in row)
    ]
    units = [i for i in wordy if 2 * sum(map(headings.is_unit, rows[i])) >= sum(map(bool, rows[i]))]
    wide = [i for i in wordy if len(rows[i]) > 1 and sum(map(bool, rows[i])) >= max(values // 3, 1 + bool(rows[i][0]))]
    named = [i for i in wide if i not in units or i - 1 not in wide]
    if not named:
        return None, 0, []
    nearest_first = named[:-5:-1]
    over_the_time = [i for i in nearest_first if headings.is_time(rows[i][key]) and not headings.is_unit(rows[i][key])]
    with_a_time = [i for i in nearest_first[:3] if any(map(headings.is_time, rows[i]))]
    header = _adjoining(over_the_time, wordy, named[-1]) or with_a_time or nearest_first
    return _with_units(rows, header[0], wordy, key)


def _adjoining(candidates: list[int], wordy: list[int], last: int) -> list[int]:
    """Those from which rows of words run on to the last such row."""
    return [i for i in candidates if all(between in wordy for between in range(i, last))]


def _with_units(rows: dict[int, list[str]], header: int, wordy: list[int], key: int) -> tuple[int, int, list[str]]:
    """The units may stand one or two rows under the names, with a row such as "Avg" or "Smp" under them."""
    names = rows[header]
    for units in (header + 1, header + 2):
        if units not in wordy:
            break
        if any(map(headings.is_unit, rows[units])):
            below = [cell.strip("()[]") for cell in rows[units]] + [""] * len(names)
            names = [f"{name} ({unit})" if unit else name for name, unit in zip(names, below, strict=False)]
            has_a_further_row = units + 1 in wordy and not rows[units + 1][key]
            return header, units + 1 + has_a_further_row, names
    return header, header + 1, names


def _commas_clash(names: list[str], sample: list[list[str]]) -> bool:
    """Whether whole numbers spill past the headings, or into the columns for events."""
    if not names or any("." in cell and kind(cell) == "number" for row in sample for cell in row):
        return False
    spill = {i for i, name in enumerate(names) if headings.is_event(name)}
    longer = [row for row in sample if len(row) > len(names)]
    return any(is_whole(cell) and (i in spill or i >= len(names)) for row in longer for i, cell in enumerate(row))


def _pair_up(table: Table, notes: Notes) -> None:
    stamps = [i for i, cell in enumerate(table.sample[0]) if kind(cell) in TIMES]
    elapsed = next((i for i, name in enumerate(table.names) if headings.is_time(name)), 0)
    width = len(table.names)
    # An elapsed time may have decimals of its own.
    split_too = all(len(row) - width == width - elapsed for row in table.sample)
    table.paired_from = first = stamps[-1] + 1 if stamps else elapsed + (not split_too)
    table.sample = [rejoin(row, width, first) or row for row in table.sample]
    notes.report.append(say("reading.commas"))


def _align(table: Table, width: int, blanks: bool) -> None:
    """Give each column of data its heading, where there are fewer or more headings than columns."""
    names, row = table.names, table.sample[0]
    kinds = [kind(cell) for cell in row]
    if names and len(names) == len(row) - 1 and row[-1].strip():
        if "clock" in kinds[1:] and "date" in kinds and not any(map(headings.is_time, names[kinds.index("clock") :])):
            names.insert(kinds.index("clock"), "")
        elif headings.is_time(names[0]) and kinds[0] == "number" and kinds[1] in TIMES:
            names.insert(0, "#")
    if blanks and names and len(names) != len(row):
        table.preamble.append(" ".join(names))
        names.clear()
    names += [""] * (max(width, 0 if names else max(map(len, table.sample))) - len(names))
