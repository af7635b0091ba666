"""Read what the user states about a logged product, and what the user asks for."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from chartgen.errors import InputError, SeveralErrors, keyword, listing, quoted, suggestion
from chartgen.fitting.curve.series import COVERING, run_product_model
from chartgen.fitting.demands import MICROBE_NAMES, Growth, Kill, read_growth, read_kill
from chartgen.fitting.moments import read_end, read_start, read_window
from chartgen.language import say
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.compounds.keyed import read_label
from chartgen.models.library.product import MODEL as PRODUCT
from chartgen.models.library.product.positions import SLOWEST
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import TOTALS
from chartgen.models.solving.planning import make_plan
from chartgen.models.solving.solve import Wanted, read_given, read_wanted, refuse_idle_values, refuse_two_units
from chartgen.models.value import Value
from chartgen.simulation.body import SIZES
from chartgen.simulation.grid import FACES
from chartgen.units import Unit

_FOR_A_SIZE = ("mass", "proportions", "can_size")
_BODY = (
    *("thickness", "diameter", "height", "width", "length", *_FOR_A_SIZE, "faces", "packaging", *COVERING, "h"),
    *("food", "conductivity", "density", "specific_heat", "diffusivity", "freezing_point", "property_temperature"),
)
PARTICULARS = ("date", "lot", "product", "equipment")  # for the record alone
_LONGEST_PARTICULAR = 200
MOMENTS = ("start", "end", "window")
REQUIREMENTS = ("rule", *MICROBE_NAMES)
_NAMES = ("shape", *_BODY, "position", "initial", "medium", "stages", *REQUIREMENTS, *MOMENTS, *PARTICULARS)
_OF_ONE_MEDIUM = ("f", "j", "bi", "medium")
_FINDABLE = (*_OF_ONE_MEDIUM, "h", "conductivity", "initial", *TOTALS)

Typed = Iterable[tuple[str, object]]  # names and their values, as the user typed them


@dataclass(frozen=True)
class Request:
    given: Mapping[str, Value]  # the values for the product model, and the rule
    wanted: Sequence[Wanted]  # of the fit
    sought: tuple[str, ...]  # "h", "conductivity", or each stage's h; none if only f and j are fitted
    start: float  # time zero, in s after the first reading
    window: tuple[float, float] | None  # s from time zero
    end: float = math.inf  # s after the first reading; later readings are left out
    is_start_given: bool = False
    kill: Kill | None = None
    growth: Growth | None = None
    totals: Sequence[Wanted] = ()  # the lethality or growth that is asked for by name

    @property
    def needs_a_fit(self) -> bool:
        """Whether f and j are of use, which they are not to one who asks only for a lethality or a growth."""
        return bool(self.sought or self.wanted) or not (self.kill or self.growth)

    @property
    def rule(self) -> CoolingRule | None:
        rule = self.given.get("rule")
        return rule if isinstance(rule, CoolingRule) else None

    @property
    def duration(self) -> float:
        """The time from time zero to the end, in s."""
        return self.end - self.start

    @property
    def fitted_times(self) -> tuple[float, float]:
        """The window, or else all times from time zero on."""
        return self.window or (0.0, math.inf)

    @property
    def wanted_units(self) -> dict[str, Unit]:
        return {wanted.name: wanted.unit for wanted in self.wanted if wanted.unit}

    def product_values(self) -> dict[str, Value]:
        """Return a copy of the given values that describe the product and its process."""
        return {name: value for name, value in self.given.items() if name != "rule"}


def asks_for_a_verdict(typed: Typed) -> bool:
    """Tell whether a rule, a lethality or a growth is named. Then every probe counts, and there is a record."""
    return any(keyword(name) in REQUIREMENTS for name, _ in typed)


def read_particulars(typed: Typed) -> dict[str, str]:
    """Return the lot and the other entries for the record's head."""
    pairs = [(keyword(name), value) for name, value in typed if keyword(name) in PARTICULARS]
    names = [name for name, _ in pairs]
    for name in PARTICULARS:
        if names.count(name) > 1:
            raise InputError(f"{name} is given twice")
    return {name: read_label(name, value, _LONGEST_PARTICULAR) for name, value in pairs if str(value).strip()}


def read_request(log: Log, typed: Typed, find: Sequence[object]) -> Request:
    """Check and read the user's values. `find` holds names, each perhaps with a unit, as in `f:min`."""
    pairs = [(keyword(name), value) for name, value in typed]
    asked = [keyword(str(item).partition(":")[0]) for item in find]
    _refuse_unknown_names([name for name, _ in pairs], asked)

    stated = read_given(PRODUCT, ((name, value) for name, value in pairs if name not in (*MOMENTS, *PARTICULARS)))
    given = {name: value for name, value in stated.items() if name not in MICROBE_NAMES}
    faces_may_differ = any(name in given for name in ("container", *FACES))
    if given.get("position") == SLOWEST and not faces_may_differ:
        given["position"] = 0.0

    all_wanted = [read_wanted(PRODUCT, item) for item in find]
    refuse_two_units(all_wanted)
    totals = [item for item in all_wanted if item.name in TOTALS]
    wanted = [item for item in all_wanted if item.name not in TOTALS]
    if isinstance(stages := given.get("stages"), Stages):
        sought = _sought_in_stages(stages, [item.name for item in wanted])
        wanted = _with_each_stages_h(wanted, sought)
    else:
        refuse_idle_values(PRODUCT, given, [item.name for item in wanted])
        sought = _sought(given, asked)
    if sought:
        _refuse_what_cannot_be_sought(given, sought)
        _refuse_too_few_values(given, sought, log)
        given = _with_plain_sizes(given)

    moments = {name: value for name, value in pairs if name in MOMENTS}
    start = read_start(moments["start"], log, "initial" in given) if "start" in moments else 0.0
    return Request(
        given=given,
        wanted=wanted,
        sought=sought,
        start=start,
        window=read_window(moments["window"], log, start) if "window" in moments else None,
        end=read_end(moments["end"], log, start) if "end" in moments else math.inf,
        is_start_given="start" in moments,
        kill=read_kill(stated, asked),
        growth=read_growth(stated, asked),
        totals=totals,
    )


def _refuse_unknown_names(names: Sequence[str], asked: Sequence[str]) -> None:
    errors = []
    for name in names:
        if name in ("air_speed", "fluid", "fluid_speed"):
            errors.append(say("fit.only_for_a_prediction", name=name))
        elif name not in _NAMES:
            errors.append(f"fit takes no {quoted(name)}; {suggestion(name, _NAMES)}")
    errors += [f"{name} is given twice" for name in MOMENTS if names.count(name) > 1]
    for name in asked:
        may_be_a_stages_h = name.endswith(".h") and "stages" in names
        if name not in _FINDABLE and not may_be_a_stages_h:
            errors.append(f"fit cannot find {quoted(name)}; {suggestion(name, _FINDABLE)}")
    if errors:
        raise SeveralErrors.of(errors)


def _sought(given: Mapping[str, Value], asked: Sequence[str]) -> tuple[str, ...]:
    """Return what is fitted in one medium besides f and j: h, the conductivity, or nothing."""
    if "h" in asked and "conductivity" in asked:
        raise InputError("one curve gives h or conductivity, not both; give a value for one of them")
    if "conductivity" in asked or "h" in given:
        return ("conductivity",)
    describes_the_body = any(name in given for name in _BODY)
    if "h" in asked or "bi" in asked or describes_the_body:
        return ("h",)
    return ()


def _sought_in_stages(stages: Stages, asked: Sequence[str]) -> tuple[str, ...]:
    """Return the h of each stage that states none or is asked for. If that leaves none, every stage's is sought."""
    if idle := [name for name in _OF_ONE_MEDIUM if name in asked]:
        raise InputError(say("refusal.not_with_stages", names=listing(idle)))
    stage_by_h = {f"{key}.h": stage for key, stage in stages.by_key.items()}
    for name in asked:
        if name.endswith(".h") and name not in stage_by_h:
            raise InputError(f"fit cannot find {quoted(name)}; {suggestion(name, stage_by_h)}")
    sought = tuple(name for name, stage in stage_by_h.items() if "h" not in stage.numbers or name in asked)
    if "conductivity" not in asked:
        return sought or tuple(stage_by_h)
    if sought or "h" in asked:
        raise InputError(say("fit.conductivity_in_stages"))
    return ("conductivity",)


def _with_each_stages_h(wanted: Sequence[Wanted], sought: Sequence[str]) -> list[Wanted]:
    """Replace a wanted plain "h" by all that are sought, such as "shower.h" and "blast.h"."""
    expanded = []
    for item in wanted:
        names = sought if item.name == "h" else [item.name]
        expanded += [replace(item, name=name) for name in names]
    return expanded


def _refuse_what_cannot_be_sought(given: Mapping[str, Value], sought: Sequence[str]) -> None:
    if sought[0] in given:
        raise InputError("h and conductivity are both given; leave out the one that the log is to tell")
    if "conductivity" not in sought:
        return
    if "diffusivity" in given:
        raise InputError("to find conductivity, give density and specific_heat, or a food, in place of diffusivity")
    needed = []
    if "stages" not in given:
        needed.append("h")
    if "food" not in given:
        needed += ["density", "specific_heat"]
    if lacking := [name for name in needed if name not in given]:
        raise InputError(f"conductivity cannot be fitted: give {listing(lacking)}")
    if given.get("h") == 0:
        raise InputError("conductivity cannot be fitted with h = 0, since nothing would heat or cool")


def _refuse_too_few_values(given: Mapping[str, Value], sought: Sequence[str], log: Log) -> None:
    """Check that the model could compute the curve. NaN stands in for each value that the log will give."""
    known = {name: value for name, value in given.items() if name != "rule"}
    known |= dict.fromkeys((*sought, "initial", "time"), math.nan)
    if isinstance(stages := given.get("stages"), Stages):
        without_a_medium = [key for key, stage in stages.by_key.items() if "medium" not in stage.numbers]
        if without_a_medium and log.medium is None:
            raise InputError(say("fit.no_medium", stages=listing(map(quoted, without_a_medium))))
        known |= {f"{key}.medium": math.nan for key in without_a_medium}
    else:
        known["medium"] = math.nan
    make_plan(PRODUCT, known, ["temperature"], failure=f"{listing(sought)} cannot be fitted")


def _with_plain_sizes(given: dict[str, Value]) -> dict[str, Value]:
    """Replace a mass, proportions or a can's code by the sizes that follow, so that a chart can vary one of them."""
    if not any(name in given for name in _FOR_A_SIZE):
        return given
    sizes = SIZES[str(given["shape"])]
    body = {name: given[name] for name in ("shape", *sizes, *_FOR_A_SIZE, "food", "density") if name in given}
    computed = {name: float(run_product_model(name, body).numbers(name)[0]) for name in sizes if name not in given}
    return {name: value for name, value in given.items() if name not in _FOR_A_SIZE} | computed
