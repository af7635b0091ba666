"""What the user states and asks for."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.fitting.curve.series import COVERING, outcome
from chartgen.fitting.demands import MICROBE_NAMES, Growth, Kill, read_growth, read_kill
from chartgen.fitting.moments import read_end, read_start, read_window
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models import load_model
from chartgen.models.compounds.keyed import read_label
from chartgen.models.library.product.positions import SLOWEST
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import TOTALS
from chartgen.models.solving.plan import make_plan
from chartgen.models.solving.solve import Wanted, read_given, read_wanted, refuse_idle_values, refuse_two_units
from chartgen.models.value import Value
from chartgen.simulation.body import SIZES
from chartgen.simulation.grid import FACES

_FOR_A_SIZE = ("mass", "proportions", "can_size")
_BODY = (
    *("thickness", "diameter", "height", "width", "length", *_FOR_A_SIZE, "faces", "packaging", *COVERING, "h"),
    *("food", "conductivity", "density", "specific_heat", "diffusivity", "freezing_point", "property_temperature"),
)
PARTICULARS = ("date", "lot", "product", "equipment")  # for the record alone
_LONGEST_PARTICULAR = 200
MOMENTS = ("start", "end", "window")
_NAMES = ("shape", *_BODY, "position", "initial", "medium", "stages", "rule", *MICROBE_NAMES, *MOMENTS, *PARTICULARS)
_OF_ONE_MEDIUM = ("f", "j", "bi", "medium")
_FINDABLE = (*_OF_ONE_MEDIUM, "h", "conductivity", "initial", *TOTALS)

Typed = Iterable[tuple[str, object]]


@dataclass(frozen=True)
class Request:
    given: Mapping[str, Value]
    wanted: Sequence[Wanted]  # of the fit
    sought: tuple[str, ...]  # "h", "conductivity", or each stage's h; none if only f and j are fitted
    start: float  # s after the first reading
    window: tuple[float, float] | None  # s from time zero
    end: float = math.inf  # s after the first reading; later readings are left out
    is_start_given: bool = False
    kill: Kill | None = None
    growth: Growth | None = None
    totals: Sequence[Wanted] = ()

    @property
    def needs_a_fit(self) -> bool:
        """Whoever asks only for a lethality or a growth has no use for f and j."""
        return bool(self.sought or self.wanted) or not (self.kill or self.growth)


def asks_for_a_verdict(typed: Typed) -> bool:
    """Or for a lethality or a growth. Then every probe counts, and there is a record to write."""
    return any(keyword(name) in ("rule", *MICROBE_NAMES) for name, _ in typed)


def read_particulars(typed: Typed) -> dict[str, str]:
    pairs = [(keyword(name), value) for name, value in typed if keyword(name) in PARTICULARS]
    if twice := [name for name in PARTICULARS if sum(name == other for other, _ in pairs) > 1]:
        raise InputError(f"{twice[0]} is given twice")
    return {name: read_label(name, value, _LONGEST_PARTICULAR) for name, value in pairs if str(value).strip()}


def read_request(log: Log, typed: Typed, find: Sequence[object]) -> Request:
    model, pairs = load_model("product"), [(keyword(name), value) for name, value in typed]
    asked = [keyword(str(item).partition(":")[0]) for item in find]
    _refuse_unknown_names([name for name, _ in pairs], asked)
    stated = read_given(model, (pair for pair in pairs if pair[0] not in (*MOMENTS, *PARTICULARS)))
    given = {name: value for name, value in stated.items() if name not in MICROBE_NAMES}
    if given.get("position") == SLOWEST and not any(name in given for name in ("container", *FACES)):
        given["position"] = 0.0
    wanted = [read_wanted(model, item) for item in find]
    refuse_two_units(wanted)
    totals, wanted = [w for w in wanted if w.name in TOTALS], [w for w in wanted if w.name not in TOTALS]
    if isinstance(stages := given.get("stages"), Stages):
        sought = _sought_in_stages(stages, [item.name for item in wanted])
        wanted = [replace(item, name=name) for item in wanted for name in (sought if item.name == "h" else [item.name])]
    else:
        refuse_idle_values(model, given, [item.name for item in wanted])
        sought = _sought(given, asked)
    if sought:
        _refuse_too_little(given, sought, log)
        given = _with_plain_sizes(given)
    moments = dict(pairs)
    start = read_start(moments["start"], log, "initial" in given) if "start" in moments else 0.0
    window = read_window(moments["window"], log, start) if "window" in moments else None
    end = read_end(moments["end"], log, start) if "end" in moments else math.inf
    kill, growth = read_kill(stated, asked), read_growth(stated, asked)
    return Request(given, wanted, sought, start, window, end, "start" in moments, kill, growth, totals)


def _refuse_unknown_names(names: Sequence[str], asked: Sequence[str]) -> None:
    errors = []
    for name in names:
        if name in ("air_speed", "fluid", "fluid_speed"):
            errors.append(say("fit.only_for_a_prediction", name=name))
        elif name not in _NAMES:
            errors.append(f"fit takes no {quoted(name)}; {suggestion(name, _NAMES)}")
    errors += [f"{name} is given twice" for name in MOMENTS if names.count(name) > 1]
    unknown = (name for name in asked if name not in _FINDABLE and not (name.endswith(".h") and "stages" in names))
    errors += [f"fit cannot find {quoted(name)}; {suggestion(name, _FINDABLE)}" for name in unknown]
    if errors:
        raise InputError("\n".join(errors))


def _sought(given: Mapping[str, Value], asked: Sequence[str]) -> tuple[str, ...]:
    if "h" in asked and "conductivity" in asked:
        raise InputError("one curve gives h or conductivity, not both; give a value for one of them")
    if "conductivity" in asked or "h" in given:
        return ("conductivity",)
    return ("h",) if {"h", "bi"}.intersection(asked) or set(_BODY).intersection(given) else ()


def _sought_in_stages(stages: Stages, asked: Sequence[str]) -> tuple[str, ...]:
    """The h of each stage that states none, or that is asked for. If that leaves none, all are sought."""
    if idle := [name for name in _OF_ONE_MEDIUM if name in asked]:
        raise InputError(say("refusal.not_with_stages", names=listing(idle)))
    each_h = {f"{key}.h": stage for key, stage in stages.by_key.items()}
    for name in asked:
        if name.endswith(".h") and name not in each_h:
            raise InputError(f"fit cannot find {quoted(name)}; {suggestion(name, each_h)}")
    sought = tuple(name for name, stage in each_h.items() if "h" not in stage.numbers or name in asked)
    if "conductivity" not in asked:
        return sought or tuple(each_h)
    if sought or "h" in asked:
        raise InputError(say("fit.conductivity_in_stages"))
    return ("conductivity",)


def _refuse_too_little(given: Mapping[str, Value], sought: Sequence[str], log: Log) -> None:
    if sought[0] in given:
        raise InputError("h and conductivity are both given; leave out the one that the log is to tell")
    if "conductivity" in sought:
        if "diffusivity" in given:
            raise InputError("to find conductivity, give density and specific_heat, or a food, in place of diffusivity")
        needed = [] if "stages" in given else ["h"]
        needed += [] if "food" in given else ["density", "specific_heat"]
        if lacking := [name for name in needed if name not in given]:
            raise InputError(f"conductivity cannot be fitted: give {listing(lacking)}")
        if given.get("h") == 0:
            raise InputError("conductivity cannot be fitted with h = 0, since nothing would heat or cool")
    known = {name: value for name, value in given.items() if name != "rule"}
    known |= dict.fromkeys((*sought, "initial", "time"), math.nan)
    if isinstance(stages := given.get("stages"), Stages):
        without_a_medium = [key for key, stage in stages.by_key.items() if "medium" not in stage.numbers]
        if without_a_medium and log.medium is None:
            raise InputError(say("fit.no_medium", stages=listing(map(quoted, without_a_medium))))
        known |= {f"{key}.medium": math.nan for key in without_a_medium}
    else:
        known["medium"] = math.nan
    try:
        make_plan(load_model("product"), known, ["temperature"])
    except InputError as error:
        failure = f"{listing(sought)} cannot be fitted"
        raise InputError(str(error).replace("temperature cannot be computed", failure)) from None


def _with_plain_sizes(given: dict[str, Value]) -> dict[str, Value]:
    """In place of a mass, proportions or a can's code, so that a chart can vary one of them."""
    if not any(name in given for name in _FOR_A_SIZE):
        return given
    sizes = SIZES[str(given["shape"])]
    body = {name: given[name] for name in ("shape", *sizes, *_FOR_A_SIZE, "food", "density") if name in given}
    found = {name: float(outcome(name, body).numbers(name)[0]) for name in sizes if name not in given}
    return {name: value for name, value in given.items() if name not in _FOR_A_SIZE} | found
