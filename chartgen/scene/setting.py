"""A panel's keys once it has inherited from the top of the spec, and the model calls of its layers."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import accumulate

from chartgen.errors import InputError, SpecError
from chartgen.markup import Markup
from chartgen.models import load_model
from chartgen.models.model import Model
from chartgen.models.variable import Value
from chartgen.scene.scale import Scale
from chartgen.spec import axes, schema
from chartgen.spec.document import KeyPath
from chartgen.spec.layers import Computed, Layer
from chartgen.spec.load import LoadedSpec


@dataclass(frozen=True)
class Setting:
    loaded: LoadedSpec
    own: schema.Panel
    path: KeyPath
    model: Model
    given: Mapping[str, Value]
    symbols: Mapping[str, str]
    names: Mapping[str, Markup]
    x: axes.Axis
    y: axes.Axis
    layers: list[Layer]
    enlarge: axes.Enlargement | None

    def path_of(self, key: str, *rest: str | int) -> KeyPath:
        """Where a key was set: in the panel, or at the top."""
        own = getattr(self.own, key)
        in_panel = rest[0] in own if rest and isinstance(own, dict) else bool(own)
        return (*(self.path if in_panel else ()), key, *rest)

    def call(self, layer: Computed) -> "Call":
        model = load_model(layer.model) if layer.model else self.model
        y = layer.y or self.y.var
        model.variable(self.x.var), model.variable(y)
        return Call(model, shared_with(model, self.given) | layer.given, self.x.var, y)


@dataclass(frozen=True)
class Call:
    """A model with some of its variables fixed, and the two that go on the axes."""

    model: Model
    given: Mapping[str, Value]
    x: str
    y: str


def settings(loaded: LoadedSpec) -> list[Setting]:
    spec, found = loaded.spec, []
    for index, panel in enumerate(spec.panels or [spec]):
        model = load_model(panel.model or spec.model)
        x, y = panel.x or spec.x, panel.y or spec.y
        assert x and y, "the loader has checked this"
        found.append(
            Setting(
                *(loaded, panel, ("panels", index) if spec.panels else (), model),
                given=shared_with(model, spec.given) | panel.given,
                symbols=spec.symbols | panel.symbols,
                names=spec.names | panel.names,
                x=x,
                y=y,
                layers=panel.layers or spec.layers,
                enlarge=panel.enlarge or spec.enlarge,
            )
        )
    return found


def shared_with(model: Model, given: Mapping[str, Value], without: Collection[str] = ()) -> dict[str, Value]:
    return {name: value for name, value in given.items() if name in model.by_name and name not in without}


def scale_of(axis: axes.Axis) -> Scale:
    ends = list(accumulate(axis.shares or [1.0] * (len(axis.breaks) + 1), initial=0.0))
    knots = (axis.range[0], *axis.breaks, axis.range[1])
    return Scale(knots, tuple(end / ends[-1] for end in ends), axis.scale == "log", axis.reverse)


@contextmanager
def located(loaded: LoadedSpec, path: KeyPath) -> Iterator[None]:
    """Give a place in the spec to any error that has none yet."""
    try:
        yield
    except SpecError:
        raise
    except InputError as error:
        raise SpecError([loaded.problem(path, str(error))]) from None
