"""A spec's language, and the text of built-in specs in it. What a user has typed is never translated."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from chartgen.errors import Diagnostic, InputError, KeyPath, SpecError
from chartgen.language import ENGLISH, Language, Translatable, translated
from chartgen.language.catalog import read_language
from chartgen.markup import plain
from chartgen.spec.document import Node

CONTEXT = "spec"
LANGUAGE: KeyPath = ("page", "language")
_TEXTS = {"title", "subtitle", "warning", "name", "label", "legend", "text", "remark", "source", "assumptions", "math"}
_COLLECTIONS_OF_TEXTS = {"notes", "footer", "names"}


def in_its_language(root: Node, built_in: Collection[str], errors: list[Diagnostic]) -> tuple[Node, Language]:
    """The spec with its built-in texts translated, and its language.

    `built_in` holds the sources that are built-in files. If the language cannot be read, `errors` is told why.
    """
    language = replace(_language(root, errors), foreign_names=_foreign_names(root))
    if not (language.texts and built_in):
        return root, language
    # A stage's name is also part of its variables' names, so it is translated only where it is printed.
    stages = {
        ("stage", node.value): language.texts.get((CONTEXT, node.value), node.value)
        for path, node in texts_of(root)
        if _names_a_stage(path) and node.place.source in built_in
    }
    return _translated(root, language, built_in), replace(language, texts={**language.texts, **stages})


def texts_of(node: Node, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Node]]:
    """The scalars that a sheet prints as they stand."""
    if _is_a_text(node, path):
        yield path, node
    for step, child in node.children().items():
        yield from texts_of(child, (*path, step))


def _is_a_text(node: Node, path: KeyPath) -> bool:
    if not (path and node.value and isinstance(node.value, str)):
        return False
    return path[-1] in _TEXTS or (len(path) > 1 and path[-2] in _COLLECTIONS_OF_TEXTS)


def _names_a_stage(path: KeyPath) -> bool:
    return len(path) >= 3 and path[-3] == "stages"  # as in given.stages.0.name


def _translated(node: Node, language: Language, built_in: Collection[str], path: KeyPath = ()) -> Node:
    if isinstance(node.value, list | dict):
        inner = {step: _translated(child, language, built_in, (*path, step)) for step, child in node.children().items()}
        return replace(node, value=inner if isinstance(node.value, dict) else list(inner.values()))
    if node.place.source not in built_in or not _is_a_text(node, path) or _names_a_stage(path):
        return node
    # It can tell its English again, so that a spec has one fingerprint in all languages.
    text = language.texts.get((CONTEXT, node.value), node.value)
    return replace(node, value=Translatable(text, lambda: translated(node.value, CONTEXT)))


def _language(root: Node, errors: list[Diagnostic]) -> Language:
    try:
        return read_language(dict(root.scalars()).get(LANGUAGE, "en"))
    except SpecError as error:
        errors += error.diagnostics
    except InputError as error:
        errors.append(root.diagnostic(LANGUAGE, str(error)))
    return ENGLISH


def _foreign_names(root: Node) -> frozenset[str]:
    """A spec that rewords its sheet may be in any language, so its names keep their capitals."""
    if not root.has(("wording",)):
        return frozenset()
    names = (text for path, text in root.scalars() if path[-1:] == ("name",) or path[-2:-1] == ("names",))
    return frozenset(plain(name) for name in names if name)
