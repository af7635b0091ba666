"""A panel's keys once it has inherited from the top of the spec, and the model calls of its layers."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from chartgen.errors import BadValues, Diagnostic, InputError, KeyPath, SpecError
from chartgen.language import say
from chartgen.models.model import Missing, Model
from chartgen.models.value import Value
from chartgen.spec import axes, schema
from chartgen.spec.layers import Computed, Layer
from chartgen.spec.load import LoadedSpec
from chartgen.spec.own_model import within_one_text


@dataclass(frozen=True)
class Setting:
    """One panel, with what it takes from the top of the spec."""

    loaded: LoadedSpec
    own: schema.Panel  # only the keys that the panel sets itself
    path: KeyPath  # to the panel; empty if the spec has no `panels`
    model: Model
    given: Mapping[str, Value]
    x: axes.Axis
    y: axes.Axis
    layers: list[Layer]
    enlarge: axes.Enlargement | None

    def path_of(self, key: str, *rest: str | int) -> KeyPath:
        """Where a key was set: in the panel, or at the top."""
        own = getattr(self.own, key)
        merges_by_key = rest and isinstance(own, dict)
        is_in_the_panel = rest[0] in own if merges_by_key else bool(own)
        return (*self.path, key, *rest) if is_in_the_panel else (key, *rest)

    def refuse_clashes(self) -> None:
        """A variable is on one axis, or differs from curve to curve, or is fixed. Raises SpecError if it is two."""
        errors = list(self._clashes_of_the_axes()) or list(self._clashes_of_the_families())
        if errors:
            raise SpecError(errors)

    def _clashes_of_the_axes(self) -> Iterator[Diagnostic]:
        for key, axis in (("x", self.x), ("y", self.y)):
            with located(self.loaded, self.path_of(key, "var")):
                self.model.variable(axis.var)
            if axis.var in self.given:
                message = f"{axis.var} is on an axis, so it cannot be fixed"
                yield self.loaded.diagnostic(self.path_of("given", axis.var), message)
        if self.x.var == self.y.var:
            yield self.loaded.diagnostic(self.path_of("y", "var"), f"{self.y.var} is already on the x axis")

    def _clashes_of_the_families(self) -> Iterator[Diagnostic]:
        for index, layer in enumerate(self.layers):
            family = layer.curves
            if not family:
                continue
            path = self.path_of("layers", index, "curves")
            with located(self.loaded, path):
                call = self.call(family)
            with located(self.loaded, (*path, "var")):
                call.model.variable(family.var)
            if family.var in (call.x, call.y, *call.given):
                message_id = "chart.fixed_family" if family.var in call.given else "chart.family_on_an_axis"
                yield self.loaded.diagnostic((*path, "var"), say(message_id, name=family.var))

    def call(self, layer: Computed) -> "Call":
        model = layer.model or self.model
        y = layer.y or self.y.var
        for name, axis in ((self.x.var, self.x), (y, self.y)):
            if model.variable(name).dimension != self.model.variable(axis.var).dimension:
                raise InputError(f"{name} is another kind of quantity than {axis.var}, so it cannot share its axis")
        return Call(model, shared_with(model, self.given) | layer.given, self.x.var, y)


@dataclass(frozen=True)
class Call:
    """A model with some of its variables fixed, and the two that go on the axes."""

    model: Model
    given: Mapping[str, Value]
    x: str
    y: str


def settings(loaded: LoadedSpec) -> list[Setting]:
    """The setting of each panel. A spec without `panels` is its own one panel."""
    spec = loaded.spec
    found = []
    for index, panel in enumerate(spec.panels or [spec]):
        model = panel.model or loaded.model
        x, y = panel.x or spec.x, panel.y or spec.y
        assert x and y, "the loader has checked this"
        found.append(
            Setting(
                loaded=loaded,
                own=panel,
                path=("panels", index) if spec.panels else (),
                model=model,
                given=shared_with(model, spec.given) | panel.given,
                x=x,
                y=y,
                layers=panel.layers or spec.layers,
                enlarge=panel.enlarge or spec.enlarge,
            )
        )
    return found


def shared_with(model: Model, given: Mapping[str, Value], without: Collection[str] = ()) -> dict[str, Value]:
    return {name: value for name, value in given.items() if name in model.by_name and name not in without}


@contextmanager
def located(loaded: LoadedSpec, path: KeyPath) -> Iterator[None]:
    """Give a place in the spec to any error that has none yet."""
    try:
        yield
    except SpecError:
        raise
    except BadValues as error:
        errors = [loaded.diagnostic(_where_given(loaded, path, bad.path), bad.message) for bad in error.diagnostics]
        raise SpecError(errors) from None
    except InputError as error:
        if isinstance(error, Missing) and error.slip and loaded.root.has(("model", "equations")):
            path = ("model", *within_one_text(error.slip, loaded.root.data()["model"]["equations"]))
        raise SpecError([loaded.diagnostic(path, str(error))]) from None


def _where_given(loaded: LoadedSpec, path: KeyPath, to_the_part: KeyPath) -> KeyPath:
    """Find a value, or a part of it, in the nearest `given` around `path`. Returns `path` if no `given` has it."""
    name, *within = to_the_part
    for length in range(len(path), -1, -1):
        value = (*path[:length], "given", name)
        if loaded.root.has(value):
            has_parts = loaded.root.has((*value, *within[:1]))  # a value that is typed as one text has none
            return (*value, *within) if has_parts else value
    return path
