"""TeX's commands, turned into the plain mathematics of `markup`.

A fraction is set on the line, with a slash, and a root has parentheses in place of its bar.
"""

import re
import unicodedata
from functools import lru_cache

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi "
    "psi omega"
)
_SIGNS = {
    **{"varepsilon": "ε", "vartheta": "ϑ", "varphi": "φ", "varrho": "ρ", "varsigma": "ς", "ell": "ℓ"},
    **{"infty": "∞", "partial": "∂", "nabla": "∇", "sum": "∑", "prod": "∏", "int": "∫", "prime": "′"},
    **{
        "cdot": "·",
        "times": "×",
        "div": "÷",
        "pm": "±",
        "mp": "∓",
        "ast": "*",
        "star": "*",
        "circ": "°",
        "degree": "°",
    },
    **{"dots": "…", "ldots": "…", "cdots": "…", "langle": "⟨", "rangle": "⟩", "quad": "\xa0\xa0", "qquad": "\xa0" * 4},
    **dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "textstyle"), ""),
}
_RELATIONS = {
    **{
        "le": "≤",
        "leq": "≤",
        "ge": "≥",
        "geq": "≥",
        "ne": "≠",
        "neq": "≠",
        "ll": "≪",
        "gg": "≫",
        "lt": r"\<",
        "gt": ">",
    },
    **{"approx": "≈", "sim": "∼", "simeq": "≃", "equiv": "≡", "propto": "∝", "to": "→", "rightarrow": "→", "in": "∈"},
}
_FUNCTIONS = "ln log lg exp sin cos tan cot sinh cosh tanh coth arcsin arccos arctan erf erfc min max lim"
_UPRIGHT = ("mathrm", "text", "textrm", "mathsf", "mathbf", "operatorname")
_AS_USUAL = ("mathit", "boldsymbol", "mathcal")
_ACCENTS = {
    **{"bar": "\u0304", "overline": "\u0305", "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303"},
    **{"widetilde": "\u0303", "dot": "\u0307", "ddot": "\u0308", "vec": "\u20d7"},
}
_TOKEN = re.compile(r"\\([A-Za-z]{2,}) ?|\\.|.", re.DOTALL)
_SCRIPT = r"[_^](?:\{[^{}]*\}|.)"
_ONE_FACTOR = re.compile(rf"(?:[\d.]+|(?:\\.)+|[^\W\d_][\u0300-\u036f\u20d7]*|\([^()]*\))(?:{_SCRIPT})*")
_DEEPEST = 20


def _greek_letters() -> dict[str, str]:
    letters: dict[str, str] = {}
    for name in _GREEK.split():
        small = unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}")
        letters |= {name: small, name.capitalize(): small.upper()}
    return letters


_SIGNS |= _greek_letters()


@lru_cache(maxsize=4096)
def expanded(source: str) -> tuple[str, tuple[str, ...]]:
    r"""The mathematics without commands, and the names of those that are unknown.

    >>> text, unknown = expanded(r"\theta = \frac{T - T_\infty}{\alpha t}")
    >>> text.replace("{}", ""), unknown
    ('θ = (T - T_∞)/(αt)', ())
    """
    if not re.search(r"\\[A-Za-z]{2}", source):
        return source, ()
    reader = _Reader(source)
    return reader.rest(), tuple(dict.fromkeys(reader.unknown))


class _Reader:
    def __init__(self, source: str) -> None:
        self.source, self.at, self.depth = source, 0, 0
        self.unknown: list[str] = []

    def rest(self, until: str = "") -> str:
        """Up to a closing sign, which is passed, or else to the end."""
        parts: list[str] = []
        while self.at < len(self.source) and self.source[self.at] != until:
            is_a_script = bool(parts) and parts[-1] in ("^", "_")
            part = self._next()
            if is_a_script and part == "°":  # the ring stands high already
                parts.pop()
            parts.append(f"{{{part}}}" if is_a_script and len(part) > 1 and part[0] != "{" else part)
        self.at += 1
        return "".join(parts)

    def _next(self) -> str:
        token = next(_TOKEN.finditer(self.source, self.at))
        self.at = token.end()
        if self.depth > _DEEPEST or not (token[1] or token[0] == "{"):
            return token[0]
        self.depth += 1
        text = self._command(token[1], token[0]) if token[1] else f"{{{self.rest('}')}}}"
        self.depth -= 1
        return text

    def _argument(self) -> str:
        while self.source[self.at : self.at + 1] == " ":
            self.at += 1
        if self.at >= len(self.source):
            return ""
        is_a_group, text = self.source[self.at] == "{", self._next()
        return text[1:-1] if is_a_group else text

    def _command(self, name: str, typed: str) -> str:
        following = self.source[self.at : self.at + 1]
        if name in _SIGNS:
            is_a_letter = _SIGNS[name].isalpha()
            return _SIGNS[name] + (" " if typed.endswith(" ") and not (is_a_letter and _is_a_factor(following)) else "")
        if name in _RELATIONS:
            return _RELATIONS[name] + (" " if typed.endswith(" ") else "")
        if name in _FUNCTIONS.split():
            return _upright(name) + ("\xa0" if _is_a_factor(following) else "")
        if name in _UPRIGHT:
            return _upright(self._argument())
        if name in _AS_USUAL:
            return f"{{{self._argument()}}}"
        if name in _ACCENTS:
            return re.sub(r"[^\W_]", rf"\g<0>{_ACCENTS[name]}", self._argument())
        if name in ("frac", "dfrac", "tfrac"):
            return self._fraction()
        if name == "sqrt":
            self.at += following == "["
            order = f"^{{{self.rest(']')}}}" if following == "[" else ""
            return f"{order}√{_enclosed(self._argument())}"
        self.unknown.append(name)
        return _upright(name) + (" " if typed.endswith(" ") else "")

    def _fraction(self) -> str:
        above, below = self._argument().strip(), self._argument().strip()
        is_a_sum = re.search(r".[-−+±/]", re.sub(rf"\([^()]*\)|{_SCRIPT}", "x", above))
        text = f"{f'({above})' if is_a_sum else above}/{_enclosed(below)}"
        following = re.sub(r"^\s*\\right", "", self.source[self.at :]).lstrip()[:1]
        return f"({text})" if following and (_is_a_factor(following) or following in "(^") else f"{{}}{text}{{}}"


def _is_a_factor(character: str) -> bool:
    """Whether a factor may start with it."""
    return character.isalnum() or character == "\\"


def _enclosed(text: str) -> str:
    return text if _ONE_FACTOR.fullmatch(text.replace("{}", "")) else f"({text})"


def _upright(text: str) -> str:
    return re.sub(r"\\.|([^\W\d_])", lambda found: f"\\{found[1]}" if found[1] else found[0], text) + "{}"
