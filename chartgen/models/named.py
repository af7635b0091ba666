"""A value with parts, which the engine passes around as a word."""


class Named(str):
    """Users choose the names, so two values with one name are equal only if their parts are."""

    __hash__ = str.__hash__

    def __eq__(self, other: object) -> bool:
        return str.__eq__(self, other) is True and (not isinstance(other, Named) or vars(self) == vars(other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    @property
    def untold(self) -> dict[str, object]:
        """The parts that do not follow from the text."""
        return dict(vars(self))
