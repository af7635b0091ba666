"""Small helpers that put a sheet's texts together."""

from chartgen.markup import Markup


def join_parts(separator: str, *parts: Markup | None) -> Markup:
    """Join the parts that are not empty.

    >>> join_parts("; ", "slab", "", None, "2 m/s")
    'slab; 2 m/s'
    """
    return separator.join(part for part in parts if part)


def unbreakable(text: Markup) -> Markup:
    return text.replace(" ", "\xa0")


def without_unit(amount: Markup) -> Markup:
    """Return the number of an amount that `Vocabulary.amount` has written."""
    number, _, _ = amount.partition("\xa0")
    return number
