"""TeX's commands, turned into the plain mathematics of `markup`.

A fraction is set on the line, with a slash, and a root has parentheses in place of its bar.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi "
    "psi omega"
)


def _greek_letters() -> dict[str, str]:
    """Return the small and the capital letters by their commands, such as "theta" and "Theta"."""
    letters: dict[str, str] = {}
    for name in _GREEK_NAMES.split():
        unicode_name = "lamda" if name == "lambda" else name
        small = unicodedata.lookup(f"GREEK SMALL LETTER {unicode_name}")
        letters[name] = small
        letters[name.capitalize()] = small.upper()
    return letters


_NO_BREAK_SPACE = "\xa0"
_SIZING_COMMANDS = ("left", "right", "big", "Big", "displaystyle", "textstyle")  # which print nothing
_SIGNS = {
    **_greek_letters(),
    "varepsilon": "ε",
    "vartheta": "ϑ",
    "varphi": "φ",
    "varrho": "ρ",
    "varsigma": "ς",
    "ell": "ℓ",
    "infty": "∞",
    "partial": "∂",
    "nabla": "∇",
    "sum": "∑",
    "prod": "∏",
    "int": "∫",
    "prime": "′",
    "cdot": "·",
    "times": "×",
    "div": "÷",
    "pm": "±",
    "mp": "∓",
    "ast": "*",
    "star": "*",
    "circ": "°",
    "degree": "°",
    "dots": "…",
    "ldots": "…",
    "cdots": "…",
    "langle": "⟨",
    "rangle": "⟩",
    "quad": 2 * _NO_BREAK_SPACE,
    "qquad": 4 * _NO_BREAK_SPACE,
    **dict.fromkeys(_SIZING_COMMANDS, ""),
    "le": "≤",
    "leq": "≤",
    "ge": "≥",
    "geq": "≥",
    "ne": "≠",
    "neq": "≠",
    "ll": "≪",
    "gg": "≫",
    "lt": r"\<",  # escaped, since a bare one would open the name of a symbol
    "gt": ">",
    "approx": "≈",
    "sim": "∼",
    "simeq": "≃",
    "equiv": "≡",
    "propto": "∝",
    "to": "→",
    "rightarrow": "→",
    "in": "∈",
}
_FUNCTIONS = "ln log lg exp sin cos tan cot sinh cosh tanh coth arcsin arccos arctan erf erfc min max lim"
_UPRIGHT_FONTS = ("mathrm", "text", "textrm", "mathsf", "mathbf", "operatorname")
_IGNORED_FONTS = ("mathit", "boldsymbol", "mathcal")
_FRACTIONS = ("frac", "dfrac", "tfrac")
# Unicode's combining marks, each of which follows its letter.
_ACCENTS = {
    "bar": "\u0304",
    "overline": "\u0305",
    "hat": "\u0302",
    "widehat": "\u0302",
    "tilde": "\u0303",
    "widetilde": "\u0303",
    "dot": "\u0307",
    "ddot": "\u0308",
    "vec": "\u20d7",
}
ACCENT_MARKS = r"[\u0300-\u036f\u20d7]*"
"""A pattern for the accents that may follow a letter."""

_TOKEN = re.compile(r"\\(?P<command>[A-Za-z]{2,}) ?|\\.|.", re.DOTALL)
_LETTER = r"[^\W\d_]"
_NUMBER = r"[\d.]+"
_UPRIGHT_WORD = r"(?:\\.)+"
_IN_PARENTHESES = r"\([^()]*\)"
_SCRIPT = r"[_^](?:\{[^{}]*\}|.)"
_ONE_FACTOR = re.compile(f"(?:{_NUMBER}|{_UPRIGHT_WORD}|{_LETTER}{ACCENT_MARKS}|{_IN_PARENTHESES})(?:{_SCRIPT})*")
_WORD_BREAK = "{}"  # prints nothing, but keeps its neighbors from reading as one word
_DEEPEST_NESTING = 20


class Expanded(NamedTuple):
    """Mathematics without commands, and the names of the commands that were not known."""

    text: str
    unknown_commands: tuple[str, ...]


@lru_cache(maxsize=4096)
def expanded(source: str) -> Expanded:
    r"""Replace the commands in the text between two `$` signs. An unknown command prints as its name.

    >>> text, unknown = expanded(r"\theta = \frac{T - T_\infty}{\alpha t}")
    >>> text.replace("{}", ""), unknown
    ('θ = (T - T_∞)/(αt)', ())
    """
    if not re.search(r"\\[A-Za-z]{2}", source):
        return Expanded(source, ())
    reader = _Reader(source)
    text = reader.read_until()
    return Expanded(text, tuple(dict.fromkeys(reader.unknown_commands)))


class _Reader:
    """Reads the source from left to right. Each method that reads returns the expansion of what it has passed."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._position = 0
        self._depth = 0
        self.unknown_commands: list[str] = []

    def read_until(self, closing_sign: str | None = None) -> str:
        """Read up to a closing sign, which is passed and dropped, or else to the end."""
        parts: list[str] = []
        while self._peek() and self._peek() != closing_sign:
            is_a_script = bool(parts) and parts[-1] in ("^", "_")
            part = self._read_item()
            if is_a_script and part == "°":  # the ring stands high already
                parts.pop()
            elif is_a_script and len(part) > 1 and not part.startswith("{"):
                part = _grouped(part)
            parts.append(part)
        self._position += 1
        return "".join(parts)

    def _peek(self) -> str:
        """Return the next character without passing it, or "" at the end."""
        return self._source[self._position : self._position + 1]

    def _read_item(self) -> str:
        """Read one character, one group in braces, or one command with its arguments."""
        token = next(_TOKEN.finditer(self._source, self._position))
        self._position = token.end()
        typed, command = token[0], token["command"]
        is_a_character = not command and typed != "{"
        if is_a_character or self._depth > _DEEPEST_NESTING:
            return typed
        self._depth += 1
        if command:
            text = self._read_command(command, space=" " if typed.endswith(" ") else "")
        else:
            text = _grouped(self.read_until("}"))
        self._depth -= 1
        return text

    def _read_argument(self) -> str:
        """Read a command's next argument, and return it without its braces."""
        while self._peek() == " ":
            self._position += 1
        if not self._peek():
            return ""
        is_a_group = self._peek() == "{"
        text = self._read_item()
        return text[1:-1] if is_a_group else text

    def _read_command(self, name: str, space: str) -> str:
        """Read the arguments of a command. `space` is the one that was typed after its name, if any."""
        if name in _SIGNS:
            sign = _SIGNS[name]
            is_in_a_product = sign.isalpha() and _starts_a_factor(self._peek())
            return sign if is_in_a_product else sign + space
        if name in _FUNCTIONS.split():
            return _upright(name) + (_NO_BREAK_SPACE if _starts_a_factor(self._peek()) else "")
        if name in _UPRIGHT_FONTS:
            return _upright(self._read_argument())
        if name in _IGNORED_FONTS:
            return _grouped(self._read_argument())
        if name in _ACCENTS:
            return "".join(char + _ACCENTS[name] if char.isalnum() else char for char in self._read_argument())
        if name in _FRACTIONS:
            return self._read_fraction()
        if name == "sqrt":
            return self._read_root()
        self.unknown_commands.append(name)
        return _upright(name) + space

    def _read_root(self) -> str:
        order = ""
        if self._peek() == "[":
            self._position += 1
            order = "^" + _grouped(self.read_until("]"))
        return f"{order}√{_as_one_factor(self._read_argument())}"

    def _read_fraction(self) -> str:
        numerator = self._read_argument().strip()
        denominator = self._read_argument().strip()
        if _is_a_sum_or_quotient(numerator):
            numerator = f"({numerator})"
        fraction = f"{numerator}/{_as_one_factor(denominator)}"

        # A factor or a power after the fraction would seem to belong to its denominator.
        remainder = self._source[self._position :].lstrip().removeprefix(r"\right")
        following = remainder.lstrip()[:1]
        if _starts_a_factor(following) or following in ("(", "^"):
            return f"({fraction})"
        return _WORD_BREAK + fraction + _WORD_BREAK


def _grouped(text: str) -> str:
    return "{" + text + "}"


def _starts_a_factor(character: str) -> bool:
    return character.isalnum() or character == "\\"


def _is_a_sum_or_quotient(text: str) -> bool:
    """Return whether there is a sign or a slash outside parentheses and scripts. A leading sign does not count."""
    outer_level = re.sub(f"{_IN_PARENTHESES}|{_SCRIPT}", "x", text)
    return re.search(r".[-−+±/]", outer_level) is not None


def _as_one_factor(text: str) -> str:
    """Put the text in parentheses, unless it reads as one factor already."""
    return text if _ONE_FACTOR.fullmatch(text.replace(_WORD_BREAK, "")) else f"({text})"


def _upright(text: str) -> str:
    """Put a backslash before each letter that has none yet, so that `markup` sets it upright."""

    def escaped(match: re.Match[str]) -> str:
        return "\\" + match["letter"] if match["letter"] else match[0]

    return re.sub(rf"\\.|(?P<letter>{_LETTER})", escaped, text) + _WORD_BREAK
