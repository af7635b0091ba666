"""The `model` key: a name, or a model of the user's own."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator, ValidationError, ValidationInfo, WithJsonSchema
from pydantic_core import InitErrorDetails

from chartgen.errors import BadParts, Diagnostic, InputError, KeyPath, SpecError, error_at
from chartgen.language import say
from chartgen.models import built_in_names, load_model
from chartgen.models.model import Model
from chartgen.models.own.declared import Declaration, Statement
from chartgen.spec.document import from_data
from chartgen.spec.fields import Mathematics, Scalar, Text, scalar
from chartgen.spec.section import Scope, Section, invalid, refuse

MAX_EQUATIONS, MAX_COEFFICIENTS = 200, 20
_NAME = re.compile(r"[^\W\d]\w{0,59}")


def _words(value: object) -> object:
    return re.split(r"[,\s]+", value.strip()) if isinstance(value, str) else value


def _in_a_list(value: object) -> object:
    return [value] if isinstance(value, str) else value


def _lines(value: object) -> object:
    """One text may hold an equation a line."""
    return [line for line in value.split("\n") if line.strip()] if isinstance(value, str) else value


_ONE_OR_MORE = Annotated[object, WithJsonSchema({"type": ["array", "string"], "items": {"type": "string"}})]


class OwnVariable(Section):
    name: Text | None = None
    """What the sheet calls it."""
    symbol: Mathematics | None = None
    """Its symbol, such as `T_0`."""
    unit: Scalar | None = None
    """The unit that it has in the equations. One that is not known, such as `CAD/L`, is a label."""
    valid: list[Scalar] | None = None
    """The lowest and the highest value for which the model holds."""
    default: Scalar | None = None
    """Its value where none is given. For a coefficient, a first guess."""


class OwnModel(Section):
    """A [model of your own](own-models.md), in place of a model's name."""

    variables: dict[str, OwnVariable] = Field(default={}, max_length=3 * MAX_EQUATIONS)
    """By their names in the equations. One that is not listed is a pure number."""
    equations: Annotated[list[Scalar], BeforeValidator(_lines, _ONE_OR_MORE)] = []
    """Such as `flow = pi * diameter^2 * speed / 4`, in any order, and implicit ones too."""
    base: Scalar | None = None
    """A built-in model, whose variables the equations may use."""
    data: Scalar | None = None
    """A CSV or xlsx table, seen from this spec's folder, with headings such as `Thickness (mm)`."""
    answer: Scalar | None = None
    """The table's column that follows from the others."""
    inputs: Annotated[list[Scalar], BeforeValidator(_in_a_list, _ONE_OR_MORE)] = []
    """The columns that it follows from. By default, all the others that hold numbers."""
    fit: Annotated[list[Scalar], BeforeValidator(_words, _ONE_OR_MORE)] = []
    """The coefficients of the equations that are to be fitted to the table."""
    source: Text = ""
    """For the footer."""
    assumptions: Text = ""
    """For the footer."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        for name in self.variables:
            if not _NAME.fullmatch(name):
                yield invalid(("variables", name), say("own.bad_name"), at_key=True)
        for key, other in (
            ("data", "answer"),
            ("answer", "data"),
            ("inputs", "data"),
            ("fit", "data"),
            ("fit", "equations"),
        ):
            if getattr(self, key) and not getattr(self, other):
                yield invalid((key,), say("own.needs", key=key, other=other), at_key=True)
                break
        for key, most in (("equations", MAX_EQUATIONS), ("fit", MAX_COEFFICIENTS)):
            if len(getattr(self, key)) > most:
                yield invalid((key,), f"this list has {len(getattr(self, key))} items; the limit is {most}")

    def statement(self) -> Statement:
        """What the keys state, with the base loaded and the table read. Raises BadParts."""
        with _under(("base",)):
            base = load_model(self.base) if self.base else None
        table = None
        if self.data:
            from chartgen.logs.number_table import read_number_table

            with _under(("data",)):
                table = read_number_table(Path(self.data))
        fit = tuple(dict.fromkeys(self.fit))
        return Statement(
            self.declarations, self.equations, base, table, self.answer, self.inputs, fit, self.source, self.assumptions
        )

    @property
    def declarations(self) -> dict[str, Declaration]:
        return {name: Declaration(v.name, v.symbol, v.unit, v.valid, v.default) for name, v in self.variables.items()}


@contextmanager
def _under(path: KeyPath) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise BadParts([error_at(path, str(error))]) from None


def _build(data: object) -> Model:
    """The model that a `model` key names or states. Raises InputError, or ValidationError with each error's path."""
    if not isinstance(data, dict):
        return load_model(data if isinstance(data, Model) else scalar(data))
    from chartgen.models.own.building import build_model

    own = OwnModel.model_validate(data, context=Scope())
    if not (own.equations or own.data):
        raise InputError(say("own.nothing"))
    try:
        return build_model(own.statement())
    except BadParts as error:
        refuse(invalid(within_one_text(part.path, data.get("equations")), part.message) for part in error.diagnostics)
        raise


def within_one_text(path: KeyPath, equations: object) -> KeyPath:
    """Where the equations are the lines of one text, a letter's place counts from the start of that."""
    if len(path) < 3 or path[0] != "equations" or not isinstance(equations, str):
        return path
    starts = [line.start() for line in re.finditer(r".+", equations) if line[0].strip()]
    equation, letter = int(path[1]), int(path[2])
    return "equations", starts[equation] + letter


def _resolved(data: object, scope: Scope) -> Model:
    """Each statement of a model is built once, though its section and its key both ask for it."""
    if id(data) not in scope.models:
        try:
            scope.models[id(data)] = _build(data)
        except (InputError, ValidationError) as error:
            scope.models[id(data)] = error
    if isinstance(found := scope.models[id(data)], Exception):
        raise found
    return found


def _read_model(data: object, info: ValidationInfo) -> Model:
    return _resolved(data, info.context or Scope())


_BUILT_IN = Annotated[str, WithJsonSchema({"enum": list(built_in_names())})]
ModelChoice = Annotated[Model, PlainValidator(_read_model, json_schema_input_type=_BUILT_IN | OwnModel)]


class ModelSection(Section):
    """A section that may name a `model`, against which everything inside it is then validated."""

    @classmethod
    @contextmanager
    def _scoped(cls, data: dict[str, Any], scope: Scope) -> Iterator[None]:
        outer_model, outer_units = scope.model, scope.units
        if "model" in data:
            scope.model = None
            with suppress(InputError, ValidationError):  # the key itself reports it
                scope.model = _resolved(data["model"], scope)
        scope.units = outer_units | cls._units_in(data, scope)
        try:
            yield
        finally:
            scope.model, scope.units = outer_model, outer_units

    @classmethod
    def _units_in(cls, data: dict[str, Any], scope: Scope) -> dict[str, str]:
        """The units that the section sets for bare numbers in its points, by variable."""
        return {}


def model_from_data(data: Mapping[str, Any]) -> Model:
    """Build a user's own model from its keys in a Python dict. Raises SpecError."""
    root = from_data(data, "<model>")
    with _as_a_spec_error(root.diagnostic):
        return _build(root.data())


def model_from_a_function(function: Callable[..., Any], answer: str | None, data: Mapping[str, Any]) -> Model:
    from chartgen.models.own.function import model_of_a_function

    root = from_data(data, "<model>")
    with _as_a_spec_error(root.diagnostic):
        own = OwnModel.model_validate(root.data(), context=Scope())
        statement = Statement(own.declarations, answer=answer, source=own.source, assumptions=own.assumptions)
        return model_of_a_function(function, statement)


@contextmanager
def _as_a_spec_error(located_error: Callable[[KeyPath, str], Diagnostic]) -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        raise SpecError(located_error(item["loc"], item["msg"]) for item in error.errors()) from None
    except BadParts as error:
        raise SpecError(located_error(part.path, part.message) for part in error.diagnostics) from None
