"""The title of a variable inside a sentence, as in "Find the air speed"."""

import re

from chartgen.language.speaking import current_language
from chartgen.markup import Markup

# A catalog translates this one title, and so shows whether its language drops the capital. German does not.
SAMPLE_CONTEXT = "title in a sentence"
SAMPLE = "air speed"

_LETTER = r"[^\W\d_]"
# Two letters or more, as in "Air" or "L’air". "D" is too short, and "Ca2" and "Approx." go on after their letters.
_WORD = re.compile(rf"{_LETTER}['’]?{_LETTER}+(?![\w.])")
_PROPER_NAMES = (
    "Arrhenius Baumé Biot Brix Carnot Celsius Colburn Darcy Fahrenheit Fanning Fourier Grashof Kelvin Manning Nusselt "
    "Prandtl Rayleigh Reynolds Sauter Weibull Bacillus Clostridium Listeria Salmonella Staphylococcus"
)
_NAMED_FOR_A_PERSON = re.compile(r"\S+ number\b|\w+['’]s\b")  # as in "Stanton number" or "Young's modulus"


def in_a_sentence(title: Markup) -> Markup:
    """Return a title as it stands inside a sentence of the sheet's language.

    >>> in_a_sentence("Air speed"), in_a_sentence("Darcy friction factor"), in_a_sentence("D value")
    ('air speed', 'Darcy friction factor', 'D value')
    """
    if _drops_capitals() and _starts_with_an_ordinary_word(title):
        return title[0].lower() + title[1:]
    return title


def _drops_capitals() -> bool:
    language = current_language()
    if sample := language.texts.get((SAMPLE_CONTEXT, SAMPLE)):
        return sample[0].islower()
    return language.code == "en"


def _starts_with_an_ordinary_word(title: Markup) -> bool:
    """Tell whether the first word has its capital only because it is first. "BMI", "F0" and "Biot" have their own."""
    match = _WORD.match(title)
    if not match:
        return False
    word = match[0]
    has_only_one_capital = word[1:].islower()
    is_a_name = word in _PROPER_NAMES.split() or _NAMED_FOR_A_PERSON.match(title)
    may_be_in_another_language = title.startswith(tuple(current_language().foreign_names))
    return has_only_one_capital and not is_a_name and not may_be_in_another_language
