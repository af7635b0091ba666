"""Turn YAML into nodes.

The nodes are built from the parser's events, so that a limit stops the reading at once, no tag can construct an
object, and no scalar is reinterpreted: `no` and `1.10` stay as typed until the schema says what they are.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NoReturn

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from chartgen.errors import Diagnostic, Place, SpecError, quoted
from chartgen.spec.document import (
    MAX_CURVES,
    MAX_DEPTH,
    MAX_ENTRIES,
    MAX_ITEMS,
    MAX_PANELS,
    MAX_TEXT,
    MAX_TYPED,
    TOO_DEEP,
    TOO_LONG,
    TOO_MANY,
    Node,
    key_within,
)
from chartgen.spec.typography import as_plain_yaml, without_curly_quotes

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_DEEP_BRACKETS = re.compile(rf"^[^#\"'\n]*?((?:[\[{{] *){{{MAX_DEPTH + 1}}})", re.MULTILINE)
_NULLS = {"", "~", "null", "Null", "NULL"}
# Parsing a megabyte takes seconds, so the reading stops at twice these limits. The schema holds them exactly.
_LIMITS_BY_KEY = {"values": (MAX_CURVES, "curves"), "layers": (MAX_CURVES, "curves"), "panels": (MAX_PANELS, "panels")}


def read_yaml(text: str, source: str) -> tuple[Node, list[Diagnostic]]:
    """The document, and the errors that did not stop the reading."""
    reader = _Reader(text, source)
    return reader.document(), reader.errors


class _Reader:
    def __init__(self, text: str, source: str) -> None:
        self.source = source
        self.typed_lines = text.split("\n")
        self.errors: list[Diagnostic] = []
        self.anchors: dict[str, Node] = {}
        self.count = 0  # of items, with every alias expanded
        self.typed = 0  # of items, as they stand in the file
        self.listed: Counter[str] = Counter()  # of list items, by their list's key
        if control := _CONTROL.search(text):
            self.fail(self.place_of(text, control.start()), f"unexpected control character U+{ord(control[0]):04X}")
        text = as_plain_yaml(text)
        if deep := _DEEP_BRACKETS.search(text):  # the scanner would read all of such a line first, and slowly
            self.fail(self.place_of(text, deep.end() - 1), TOO_DEEP)
        self.text, self.lines = text, text.split("\n")
        self.events: Iterator[Any] = YAML(typ="safe", pure=True).parse(text)

    def fail(self, place: Place, message: str) -> NoReturn:
        raise SpecError([*self.errors, Diagnostic(place, message)]) from None

    def place_of(self, text: str, index: int) -> Place:
        return Place(self.source, text.count("\n", 0, index) + 1, index - text.rfind("\n", 0, index))

    def place(self, mark: Any) -> Place:
        return Place(self.source, mark.line + 1, mark.column + 1)

    def document(self) -> Node:
        documents = []
        try:
            for event in self.events:
                if isinstance(event, events.DocumentStartEvent):
                    documents.append(self.node(next(self.events), 0))
        except SpecError:
            raise
        except MarkedYAMLError as error:
            self.explain(error)
        except (YAMLError, AssertionError, ValueError, OverflowError) as error:  # the parser's own on odd directives
            self.fail(Place(self.source, 1, 1), f"this is not valid YAML: {str(error).partition(chr(10))[0]}")
        documents = [node for node in documents if node.value is not None]
        if not documents:
            self.fail(Place(self.source, 1, 1), 'the file is empty; a spec starts with "chartgen: 1"')
        if len(documents) > 1:
            self.fail(documents[1].place, "a second document starts here; a file holds one spec")
        return documents[0]

    def explain(self, error: MarkedYAMLError) -> NoReturn:
        unclosed = error.context_mark and re.search("flow|quoted|simple key", error.context or "")
        place = self.place(error.context_mark if unclosed else error.problem_mark or error.context_mark)
        line = "".join(self.typed_lines[place.line - 1 : place.line])
        if re.match(r" *\t", line):
            hint = "this line is indented with a tab; use spaces"
        elif line.startswith("```"):
            hint = "remove the lines of ``` that were pasted with the spec"
        elif "escape" in str(error.problem):
            hint = "put text that holds a backslash in single quotes"
        elif re.search("[“”„‘’]", line):
            hint = 'YAML does not know curly quotes; use straight ones (")'
        elif unclosed and "simple key" in str(error.context):
            hint = "a key needs a colon and a space after it"
        elif unclosed:
            hint = "a bracket or a quote that opens here is not closed, or a comma is missing"
        elif "mapping values" in str(error.problem):
            hint = 'put text that holds ": " in quotes, and check the indentation'
        else:
            hint = "check the indentation, and put text that starts with a sign, a bracket or a quote in quotes"
        self.fail(place, f"this is not valid YAML ({error.problem}); {hint}")

    def node(self, event: Any, depth: int, key: str = "") -> Node:
        place = self.place(event.start_mark)
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self.anchors:
                self.fail(place, f"the alias *{event.anchor} has no complete anchor before it")
            node = self.anchors[event.anchor]
            self.spend(node.size, depth + node.depth, place)
            return node
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            self.fail(place, "a spec holds data only: remove the tag that starts with !, or put the text in quotes")
        scalar = isinstance(event, events.ScalarEvent)
        self.spend(1, depth if scalar else depth + 1, place)
        if scalar:
            node = self.scalar(event, place)
        elif isinstance(event, events.SequenceStartEvent):
            node = self.sequence(place, depth, key)
        else:
            node = self.mapping(place, depth, key)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def spend(self, items: int, depth: int, place: Place) -> None:
        """Count a node against the limits on a spec's size."""
        self.count += items
        self.typed += 1
        if self.typed > MAX_TYPED:
            self.fail(place, f"the file has more than the limit of {MAX_TYPED:,} keys and values")
        if depth > MAX_DEPTH or self.count > MAX_ITEMS:
            self.fail(place, TOO_DEEP if depth > MAX_DEPTH else TOO_MANY)

    def scalar(self, event: Any, place: Place) -> Node:
        if len(event.value) > MAX_TEXT:  # before an alias can multiply it
            self.fail(place, TOO_LONG)
        typed = self.text[event.start_mark.index : event.end_mark.index]
        if event.style:
            return Node(event.value, place, typed=typed)
        end = event.end_mark
        if event.value and re.match(r" #\d", self.rest_of_the_line(end)):  # as in "title: Chiller #2"
            self.errors.append(Diagnostic(self.place(end), '" #" starts a comment; put text that holds it in quotes'))
        if event.value.startswith(("“", "„")) and not re.search("[”“]", event.value[1:]):
            self.errors.append(Diagnostic(place, 'YAML does not know curly quotes; use straight ones (")'))
        return Node(None if event.value in _NULLS else without_curly_quotes(event.value), place, typed=typed)

    def entries(self, place: Place) -> Iterator[Any]:
        """The event that starts each item of a list, or each key of a mapping."""
        for _ in range(MAX_ENTRIES + 1):
            if isinstance(event := next(self.events), events.CollectionEndEvent):
                return
            yield event
        self.fail(place, f"this has more than the limit of {MAX_ENTRIES:,} items")

    def sequence(self, place: Place, depth: int, key: str) -> Node:
        limit, things = _LIMITS_BY_KEY.get(key, (MAX_ITEMS, "items"))
        items = []
        for event in self.entries(place):
            items.append(self.node(event, depth + 1))
            self.listed[key] += 1
            if self.listed[key] > 2 * limit:
                self.fail(place, f"the spec has more than the limit of {limit} {things}")
        self.refuse_decimal_commas(items)
        return Node(items, place, {}, *_extent(items))

    def refuse_decimal_commas(self, items: list[Node]) -> None:
        """In `[0,5, 1,5]` the commas without a space are decimal marks, which YAML would take for separators."""
        has_spaced_commas = False
        suspects = []  # pairs of items that could be the two halves of one number
        for first, second in pairwise(items):
            if not (isinstance(first.value, str) and isinstance(second.value, str)):
                continue
            gap = second.place.column - first.place.column - len(first.value)
            if gap > 1:
                has_spaced_commas = True
            elif gap == 1 and re.fullmatch(r"[-−+]?\d+", first.value) and re.match(r"\d+($|[^\d.])", second.value):
                suspects.append((first, second))
        has_a_leading_zero = any(re.match(r"0\d", second.value) for _, second in suspects)
        if suspects and (has_spaced_commas or has_a_leading_zero):
            first, second = suspects[0]
            whole, decimals = first.value, second.value
            message = f'is "{whole},{decimals}" one number or two? Write {whole}.{decimals} or {whole}, {decimals}'
            self.errors.append(Diagnostic(first.place, message))

    def mapping(self, place: Place, depth: int, parent: str) -> Node:
        inherited: dict[str, Node] = {}
        value: dict[str, Node] = {}
        key_places: dict[str, Place] = {}
        for event in self.entries(place):
            key = self.node(event, depth + 1)
            name, kind = key_within(parent, key.value)
            item = self.node(next(self.events), depth + 1, kind)
            bases = item.value if isinstance(item.value, list) else [item]
            if not isinstance(key.value, str):
                self.errors.append(Diagnostic(key.place, f"a key must be a word, not {quoted(key.value)}"))
            elif name == "<<" and all(isinstance(base.value, dict) for base in bases):
                merged = {entry: node for base in reversed(bases) for entry, node in base.value.items()}
                for entry in merged.keys() & inherited.keys():
                    if merged[entry].data() != inherited[entry].data():
                        message = f'an earlier "<<" has set "{entry}" already; to let the first win, write <<: [*a, *b]'
                        self.errors.append(Diagnostic(key.place, message))
                inherited = merged | inherited
            elif name in value:
                self.errors.append(Diagnostic(key.place, f'"{name}" is already set on line {key_places[name].line}'))
            elif item.value is None and not self.colon_follows(event):
                hint = "put a space after each colon, a point in decimals, and quotes round text that holds a comma"
                self.errors.append(Diagnostic(key.place, f"{quoted(key.value)} is not a key with a value; {hint}"))
            else:
                value[name], key_places[name] = item, key.place
        value = inherited | value
        return Node(value, place, key_places, *_extent(list(value.values())))

    def colon_follows(self, key: Any) -> bool:
        """Without one, as in `{text: Hot, wet}`, YAML sees a key that has no value, and the word would be lost."""
        return self.rest_of_the_line(key.end_mark).lstrip().startswith(":")

    def rest_of_the_line(self, mark: Any) -> str:
        if mark.line >= len(self.lines):
            return ""
        return str(self.lines[mark.line][mark.column :])


def _extent(children: list[Node]) -> tuple[int, int]:
    """The size and the depth of a node with these children."""
    return 1 + sum(child.size for child in children), 1 + max((child.depth for child in children), default=0)
