"""Read a food as a user names or describes it."""

import re
from collections.abc import Mapping

from chartgen.errors import InputError, listing, quoted
from chartgen.language import joined, numeral, say
from chartgen.models.compounds.keyed import has_keys, read_label, read_parts
from chartgen.models.foods.food import Food, composition_of
from chartgen.models.foods.search import near, words_of
from chartgen.models.foods.tables import named_food, short_names, usda_food, usda_rows
from chartgen.models.variable import FRACTION, Bounds, Variable
from chartgen.physics.food import Composition

FREEZING_POINT = Variable("freezing_point", "Freezing point", "T_f", bounds=Bounds(-40, 0), dimension="temperature")
_SUM = (0.95, 1.05)
_NUMBER = re.compile("(?:usda|ndb)? ?(?:sr28 )?([0-9]{1,5})")
_MOST_SUGGESTIONS = 4


def read_food(typed: object) -> Food:
    """A short name, a USDA food's number or name, or a composition as a mapping or as text.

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
    words = words_of(typed)
    name = " ".join(words)
    if name in short_names():
        return named_food(name)
    if match := _NUMBER.fullmatch(name):
        if match[1].zfill(5) not in usda_rows():
            raise InputError(f"the USDA has no food with the number {match[1]}; search with `chartgen foods WORDS`")
        return usda_food(match[1].zfill(5))
    for number, row in usda_rows().items():
        if words and words[0] in row["name"].lower() and words_of(row["name"]) == words:
            return usda_food(number)
    raise InputError(f"unknown food {quoted(typed)}; {_suggestions(name)}")


def _suggestions(name: str) -> str:
    found = near(name)
    short = [quoted(entry.key) for entry in found if entry.key == entry.name]
    close = short or [f"{quoted(entry.key)} ({entry.name})" for entry in found]
    if close:
        return f"did you mean {listing(close[:_MOST_SUGGESTIONS], 'or')}? `chartgen foods WORDS` finds more"
    return 'search with `chartgen foods WORDS`, or give a composition such as "water: 75 %, protein: 20 %, fat: 5 %"'


def _from_parts(parts: Mapping[str, object]) -> Food:
    names = (name for name in Composition._fields if name in parts)
    shares = {name: float(Variable(name, name, bounds=FRACTION, dimension="share").read(parts[name])) for name in names}
    if shares.get("fiber", 0) > shares.get("carbohydrate", 0):
        raise InputError("the carbohydrate includes the fiber, so it cannot be less")
    total = sum(shares.values()) - shares.get("fiber", 0)
    if not _SUM[0] <= round(total, 9) <= _SUM[1]:
        raise InputError(f"water, protein, fat, carbohydrate and ash sum to {100 * total:.4g} %, not to about 100 %")
    percentages = {name: numeral(f"{100 * share:.6g} %") for name, share in shares.items() if share}
    text = joined(", ", (say(f"composition.{name}", share=share) for name, share in percentages.items()))
    freezing_point = float(FREEZING_POINT.read(parts["freezing_point"])) if "freezing_point" in parts else None
    name = read_label("name", parts["name"]) if "name" in parts else text
    return Food(name, composition_of(shares), freezing_point, is_described="name" not in parts)


FOOD = Variable(
    "food", "Food", reader=read_food, accepts="a name or a number from `chartgen foods`, or a composition", derived=True
)
