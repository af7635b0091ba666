"""Read a food as a user names or describes it."""

import re
from collections.abc import Mapping

from chartgen.errors import InputError, listing, quoted
from chartgen.language import joined, numeral, say
from chartgen.models.compounds.keyed import has_keys, read_label, read_parts
from chartgen.models.foods.food import Food, composition_of
from chartgen.models.foods.search import near, words_of
from chartgen.models.foods.tables import USDA_DIGITS, named_food, short_names, usda_food, usda_rows
from chartgen.models.variable import FRACTION, Bounds, Variable
from chartgen.physics.food import Composition

FREEZING_POINT = Variable("freezing_point", "Freezing point", "T_f", bounds=Bounds(-40, 0), dimension="temperature")
_LEAST_SUM, _GREATEST_SUM = 0.95, 1.05  # of the shares of a composition
_USDA_NUMBER = re.compile("(?:usda|ndb)? ?(?:sr28 )?(?P<digits>[0-9]{1,5})")
_MOST_SUGGESTIONS = 4


def read_food(typed: object) -> Food:
    """Read a short name, a USDA food's number or name, or a composition as a mapping or as text.

    >>> read_food("Sweet_Corn").name, read_food("water: 80 %, fat: 20 %").name
    ('sweet corn', '80 % water, 20 % fat')
    """
    if isinstance(typed, Food):
        return typed
    if isinstance(typed, Mapping) or (isinstance(typed, str) and has_keys(typed)):
        try:
            return _from_parts(read_parts(typed, (*Composition._fields, "freezing_point", "name")))
        except InputError as error:
            raise InputError(f"food: {error}") from None
    return _built_in_food(typed)


def _built_in_food(typed: object) -> Food:
    words = words_of(typed)
    name = " ".join(words)
    if name in short_names():
        return named_food(name)
    if match := _USDA_NUMBER.fullmatch(name):
        digits = match["digits"]
        number = digits.zfill(USDA_DIGITS)
        if number not in usda_rows():
            raise InputError(say("food.unknown_number", number=digits))
        return usda_food(number)
    for number, row in usda_rows().items():
        may_match = words and words[0] in row["name"].lower()  # much quicker than splitting every name
        if may_match and words_of(row["name"]) == words:
            return usda_food(number)
    if choices := _suggestions(name):
        raise InputError(say("food.misspelled", found=quoted(typed), choices=listing(choices, "or")))
    raise InputError(say("food.unknown", found=quoted(typed)))


def _suggestions(name: str) -> list[str]:
    entries = near(name)
    choices = [quoted(entry.key) for entry in entries if entry.is_a_short_name]
    if not choices:
        choices = [f"{quoted(entry.key)} ({entry.name})" for entry in entries]
    return choices[:_MOST_SUGGESTIONS]


def _from_parts(parts: Mapping[str, object]) -> Food:
    shares = _read_shares(parts)
    freezing_point = float(FREEZING_POINT.read(parts["freezing_point"])) if "freezing_point" in parts else None
    name = read_label("name", parts["name"]) if "name" in parts else _in_brief(shares)
    return Food(name, composition_of(shares), freezing_point, is_described="name" not in parts)


def _read_shares(parts: Mapping[str, object]) -> dict[str, float]:
    """Read the mass shares among the parts, and check that they make a whole food."""
    shares = {}
    for name in Composition._fields:
        if name in parts:
            variable = Variable(name, name, bounds=FRACTION, dimension="share")
            shares[name] = float(variable.read(parts[name]))
    fiber = shares.get("fiber", 0)
    if fiber > shares.get("carbohydrate", 0):
        raise InputError("the carbohydrate includes the fiber, so it cannot be less")
    total = sum(shares.values()) - fiber
    if not _LEAST_SUM <= round(total, 9) <= _GREATEST_SUM:
        raise InputError(f"water, protein, fat, carbohydrate and ash sum to {100 * total:.4g} %, not to about 100 %")
    return shares


def _in_brief(shares: Mapping[str, float]) -> str:
    """Name a food by its composition: "80 % water, 20 % fat"."""
    percentages = {name: numeral(f"{100 * share:.6g} %") for name, share in shares.items() if share}
    return joined(", ", (say(f"composition.{name}", share=share) for name, share in percentages.items()))


FOOD = Variable(
    "food", "Food", reader=read_food, accepts="a name or a number from `chartgen foods`, or a composition", derived=True
)
