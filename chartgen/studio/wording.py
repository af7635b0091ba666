"""Word a message for the page, where fields and buttons stand in for a terminal's flags and commands.

A message remembers its id and its values. So the studio is one more language, whose catalog is `wording.toml`.
"""

from functools import cache
from pathlib import Path

from chartgen.language import Language, printed, speaking
from chartgen.language.english import messages, phrases, read_texts
from chartgen.markup import capitalized

Piece = str | dict[str, str]
"""Some text, or a button with the `name` and the `value` of the choice that it makes."""

WORDING = Path(__file__).with_name("wording.toml")
# Stands at both ends of a button. A user's text cannot make a button, since a message quotes this letter as "\x00".
_EDGE_OF_A_BUTTON = "\0"


def in_the_studio(message: str) -> str:
    """Return a message in the studio's words."""
    with speaking(_language()):
        return printed(message)


def with_buttons(message: str) -> list[Piece]:
    """Word a message about a log, and split it into its text and its buttons.

    >>> from chartgen.language import say
    >>> with_buttons(say("remedy.sudden_rise"))
    ['If it did not, choose ', {'name': 'probe_stayed_in', 'value': 'true'}, '']
    """
    opening, *rest = capitalized(in_the_studio(message)).split(_EDGE_OF_A_BUTTON)
    buttons, texts_after = rest[::2], rest[1::2]
    pieces: list[Piece] = [opening]
    for button, text_after in zip(buttons, texts_after, strict=True):
        name, value = button.split()
        pieces += [{"name": name, "value": value}, text_after]
    return pieces


@cache
def _language() -> Language:
    english = messages() | phrases()
    texts = {}
    for message_id, text in read_texts(WORDING).items():
        texts[message_id, english[message_id]] = text.replace("[[", _EDGE_OF_A_BUTTON).replace("]]", _EDGE_OF_A_BUTTON)
    return Language("en", texts)
