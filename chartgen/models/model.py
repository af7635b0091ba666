"""What a model declares: its variables, formulas and cautions, and the words that go with it on a sheet."""

import inspect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple, Self

from chartgen.errors import InputError, KeyPath, keyword, quoted, suggestion
from chartgen.language import say
from chartgen.models.value import Value
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats

BALANCE = ""
"""The output of a formula that has none of its own: its function is zero where the formula holds."""

Show = Callable[[str, Value], str]
"""Writes a variable's value in the user's unit."""


@dataclass(frozen=True)
class Question:
    """What is given and what is asked for. `name in question` means either."""

    given: Mapping[str, object]
    wanted: Collection[str] = ()

    def __contains__(self, name: str) -> bool:
        return name in self.given or name in self.wanted

    def __iter__(self) -> Iterator[str]:
        return iter(dict.fromkeys((*self.given, *self.wanted)))


Condition = Callable[[Question], bool]
Values = Mapping[str, Any]
"""The values of variables by name: arrays in SI, and words."""


class Ladder(NamedTuple):
    """A few values of an unknown, to try in turn until the result passes its target."""

    rungs: tuple[float, ...]
    may_start_beyond: bool = False  # under a limit the first rungs may fail too, as a shower can be too long


@dataclass(frozen=True)
class Slow:
    """Marks a formula that is too slow to scan, or to ask for every point of a curve."""

    ladders: Callable[[Question], Mapping[str, Ladder]]  # by unknown; the unknown that is best solved for is first
    quick: Collection[str] = ()  # the inputs that cost nothing more to vary


def _named_parameters(function: Callable[..., Any]) -> tuple[str, ...]:
    parameters = inspect.signature(function).parameters.values()
    return tuple(parameter.name for parameter in parameters if parameter.kind is not parameter.VAR_POSITIONAL)


def _taking_values(function: Callable[[Values], Any], names: tuple[str, ...]) -> Callable[..., Any]:
    """Turn a function of one mapping into a function with one parameter for each name."""
    return lambda *values: function(dict(zip(names, values, strict=True)))


@dataclass(frozen=True, eq=False)
class Formula:
    """One way to compute a variable from others, which come as arrays in SI or as words.

    The inputs are `names`, or else the function's parameters. `when` limits the formula to some words of some
    variables, such as shapes. Formulas over the same set of variables are one relation, solved for different members.

    Where the inputs depend on the question, `names_for` lists them, and the function takes them as one mapping.
    """

    output: str
    function: Callable[..., Any]
    names: tuple[str, ...] = ()
    when: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    unless: tuple[str, ...] = ()  # makes the formula a fallback, for when none of these is given or is the unknown
    only_if: Condition | None = None
    names_for: Callable[[Question], Sequence[str]] | None = None
    slow: Slow | None = None
    ladders: Mapping[str, Ladder] = field(default_factory=dict)  # taken from `slow`, once the question is known
    equation: str = ""  # a user's equation as typed, which is a relation of its own whatever its variables
    oscillates: bool = False  # the inverse of such a formula needs a finer scan

    def asked(self, question: Question) -> Self:
        """Return the formula as it stands for this question."""
        if self.names_for is None:
            return self
        names = tuple(dict.fromkeys(self.names_for(question)))
        ladders = self.slow.ladders(question) if self.slow else {}
        return replace(self, function=_taking_values(self.function, names), names=names, ladders=ladders)

    @property
    def is_estimate(self) -> bool:
        """Whether the formula stands in for a value that the user may give."""
        return self.output in self.unless

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        if self.names or self.names_for:
            return self.names
        return _named_parameters(self.function)

    @cached_property
    def relation(self) -> frozenset[str]:
        """The names of the inputs and the output."""
        return frozenset((self.output, *self.inputs)) - {BALANCE}

    @cached_property
    def identity(self) -> object:
        """A key that is equal for the formulas of one relation."""
        return self if self.equation else self.relation


@dataclass(frozen=True, eq=False)
class Caution:
    """A mark of where a model still answers, but outside its valid range: wherever `function` is true.

    The inputs are found as for a formula.
    """

    message: str
    function: Callable[..., Any]
    names: tuple[str, ...] = ()
    dashed: bool = True  # or else only `solve` warns, and the model's description must tell a sheet's reader
    only_if: Condition | None = None
    names_for: Callable[[Question], Sequence[str]] | None = None

    def asked(self, question: Question) -> Self:
        """Return the caution as it stands for this question."""
        if self.names_for is None:
            return self
        names = tuple(dict.fromkeys(self.names_for(question)))
        return replace(self, function=_taking_values(self.function, names), names=names)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        if self.names or self.names_for:
            return self.names
        return _named_parameters(self.function)


@dataclass(frozen=True)
class Limit:
    """The names of the two variables by which a model judges a cooling rule."""

    rule: str  # holds the rule
    use: str  # is at most 1 where the rule is met, and NaN where the verdict is open


@dataclass(frozen=True)
class Term:
    """A symbol that definitions use and the footer explains."""

    symbol: str
    meaning: str


@dataclass(frozen=True)
class Body:
    """What the sketch shows. `point` is the marked position, from 0 at the center to 1 at the surface, or a word."""

    shape: str
    labels: Mapping[str, str]  # for "flow", the lengths, and the "coordinate"
    point: float | str | None = None
    coordinate: str = ""  # "position" or "depth", where the chart runs along one
    faces: str = "both"  # or "one": the bottom is insulated, and position 0 is there; or "unequal": each has its own h
    heated: bool | None = None  # None leaves it to the sheet's temperatures, and to both ways if it has none
    aspect: float | None = None  # a can's height over its diameter; None leaves it to the sheet's sizes
    places: Mapping[str, str] = field(default_factory=dict)  # labels for a can's top, rim, side, center or bottom
    on_belt: bool = False  # a slab that lies on a conveyor


@dataclass(frozen=True)
class Usage:
    """How a sheet uses a model: the variables that it shows, and the fixed values of each of its curves."""

    shown: frozenset[str]
    cases: Sequence[Mapping[str, Value]]
    show: Show
    spans: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # of the axes or scales, in SI
    in_both: Show | None = None  # as markup, in both systems of units; only a wall chart has it
    results: Sequence[Values] = ()  # for each curve or column, once it has been computed

    @property
    def plain(self) -> bool:
        """Whether the sheet is for people who know no symbols."""
        return self.in_both is not None

    def values(self, name: str) -> list[Value]:
        """Return the distinct fixed values that a variable has on the sheet."""
        return list(dict.fromkeys(case[name] for case in self.cases if name in case))

    def only(self, name: str) -> Value | None:
        """Return the variable's value if it is the same throughout."""
        values = self.values(name)
        return values[0] if len(values) == 1 else None


@dataclass(frozen=True)
class Description:
    """The words that go with a model on one sheet. `$...$` sets mathematics, and `<name>` is a symbol."""

    subtitle: str
    source: str
    assumptions: str
    valid_range: str
    terms: Mapping[str, Term] = field(default_factory=dict)
    titles: Mapping[str, str] = field(default_factory=dict)  # more exact than the variables' own
    bodies: tuple[Body, ...] = ()
    notes: Mapping[str, str] = field(default_factory=dict)  # more for the footer, by heading
    targets: Mapping[str, str] = field(default_factory=dict)  # what a title names, for a user's name to keep
    # A wall sheet's conditions that no spec states, by caption:
    implied: Mapping[str, str] = field(default_factory=dict)
    is_recomputed: bool = True  # from equations, and not from a table


class _Variables(Mapping[str, Variable]):
    """A model's variables by name. The parts of a value, such as `shower.duration`, are found but not listed."""

    def __init__(self, variables: Sequence[Variable], part: Callable[[str], Variable | None]) -> None:
        self._listed = {variable.name: variable for variable in variables}
        self._part = part

    def __getitem__(self, name: str) -> Variable:
        if name in self._listed:
            return self._listed[name]
        if "." in name and (part := self._part(name)):
            return part
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._listed)


class Together(NamedTuple):
    """The way to solve several of a user's equations at once."""

    solutions: Sequence[Formula]  # one for each unknown
    spent: Sequence[Formula]  # the equations that these use up


class Missing(InputError):
    """Too little is known. `slip` is the place of a name in the model that may be misspelled."""

    def __init__(self, message: str, slip: KeyPath = ()) -> None:
        super().__init__(message)
        self.slip = slip


@dataclass(frozen=True)
class Own:
    """What a model that a user has stated adds for the engine."""

    identity: object  # what a spec's fingerprint is made from
    # Adds to a question what the equations give to a base model, and what they ask of it:
    widen: Callable[[Question], Question] = lambda question: question
    # Finds equations that can only be solved at once:
    together: Callable[[Sequence[Formula], Collection[str]], Together | None] = lambda formulas, known: None
    # Says what a question lacks, or leaves that to the planner:
    why_missing: Callable[[Collection[str], Collection[str]], Missing | None] = lambda known, wanted: None
    trials: Mapping[str, Floats] = field(default_factory=dict)  # the values to which the model was fitted, in SI


@dataclass(frozen=True, eq=False)
class Model:
    """Variables and the formulas between them. Any variable can be the unknown, since the engine finds the inverse."""

    name: str
    summary: str
    variables: tuple[Variable, ...]
    formulas: tuple[Formula, ...]
    describe: Callable[[Usage], Description]
    explain: Callable[[Mapping[str, Value], Show], str | None] = lambda given, show: None  # why there is no answer
    cautions: tuple[Caution, ...] = ()
    limit: Limit | None = None
    extremes: tuple[Mapping[str, Value], ...] = ()  # two sets of values, between which a curve is uncertain
    workings: tuple[str, ...] = ()  # the variables that `solve` shows beside its answer
    more_workings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # shown too, if their key has a value
    in_the_footer: tuple[str, ...] = ()  # the variables whose ranges `describe` finds in a sheet's results
    refuse: Callable[[Question], None] = lambda question: None  # raises InputError for names that do not go together
    conclude: Callable[[Mapping[str, Value], Show], Sequence[str]] = lambda values, show: ()  # notes on an answer
    warn: Callable[[Mapping[str, Value]], Sequence[str]] = lambda given: ()  # warnings about a given file
    part: Callable[[str], Variable | None] = lambda name: None  # the variable for a name with a dot
    parts: tuple[str, ...] = ()  # what may follow the dot
    own: Own | None = None
    # For a spec that leaves them out: a variable's usual range in SI, and usual values as they would be typed.
    typical_range: Callable[[str, Question], tuple[float, float] | None] = lambda name, question: None
    typical_values: Callable[[Question], Mapping[str, str]] = lambda question: {}

    @cached_property
    def by_name(self) -> Mapping[str, Variable]:
        return _Variables(self.variables, self.part)

    @cached_property
    def defaults(self) -> dict[str, Value]:
        """The default values by name. The default of a limit is left out, since it is a goal and not a fact."""
        return {
            variable.name: variable.default
            for variable in self.variables
            if variable.default is not None and not variable.limit
        }

    @cached_property
    def choice_names(self) -> tuple[str, ...]:
        """The names of the variables whose word decides which formulas apply, such as the shape."""
        return tuple(dict.fromkeys(chain.from_iterable(formula.when for formula in self.formulas)))

    def variable(self, typed: object) -> Variable:
        """Return the variable that a user means. Case matters only between names that differ in nothing else."""
        as_typed, name = str(typed).strip(), keyword(typed)
        if self.own and as_typed in self.by_name:
            return self.by_name[as_typed]
        if name in self.by_name:
            return self.by_name[name]
        in_another_case = [known for known in self.by_name if keyword(known) == name]
        if len(in_another_case) == 1:
            return self.by_name[in_another_case[0]]
        raise InputError(f"the {self.name} model has no variable {quoted(typed)}; {self._hint_for(name)}")

    def _hint_for(self, unknown_name: str) -> str:
        if self.own and unknown_name == "e":
            return say("own.e_is_a_number")
        owner, _, _ = unknown_name.rpartition(".")
        parts = [f"{owner}.{part}" for part in self.parts if f"{owner}.{part}" in self.by_name]
        return suggestion(unknown_name, parts or self.by_name)
