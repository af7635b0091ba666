"""Load a spec: read it, merge its bases and the flags, and validate the result."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from chartgen.errors import Diagnostic, KeyPath, Severity, SpecError
from chartgen.language import ENGLISH, Language
from chartgen.models import is_built_in
from chartgen.models.model import Model
from chartgen.spec.builtins import SPECS
from chartgen.spec.data_files import with_whole_paths
from chartgen.spec.document import Node, from_data
from chartgen.spec.inherit import SpecFile, lineage, read_file
from chartgen.spec.schema import Spec
from chartgen.spec.section import Scope, message_of
from chartgen.spec.translation import in_its_language


@dataclass(frozen=True)
class LoadedSpec:
    spec: Spec
    root: Node
    source: str = ""  # the spec's own file, as messages call it
    warnings: tuple[Diagnostic, ...] = ()  # of what was filled in
    language: Language = ENGLISH

    @property
    def model(self) -> Model:
        assert self.spec.model, "the loader has checked this"
        return self.spec.model

    def diagnostic(self, path: KeyPath, message: str, severity: Severity = "error") -> Diagnostic:
        """The message at the line and column of `path`."""
        return replace(self.root.diagnostic(path, message), severity=severity)


def load_spec(
    source: Path | Mapping[str, Any] | SpecFile, page: Mapping[str, str] | None = None, *, needs_a_sheet: bool = True
) -> LoadedSpec:
    """`page` holds the flags that override the spec's `page`. Raises SpecError with every error found."""
    if isinstance(source, Path):
        source = read_file(source)
    elif not isinstance(source, SpecFile):
        source = SpecFile(None, "", from_data(source, "<spec>"), [])
    files = lineage(source)
    errors = [error for file in files for error in file.errors]
    roots = [with_whole_paths(file.root, file.path.parent if file.path else Path()) for file in files]
    has_only_built_in_models = all(model is None or is_built_in(model) for root in roots for model in root.models())
    if has_only_built_in_models:  # only a user's own variables keep their case
        roots = [root.in_lower_case(errors) for root in roots]
    root = reduce(Node.merged_with, roots)
    if page:
        flags = Node({"page": from_data(page, "<command line>")}, root.place)
        root = root.merged_with(flags)
    built_in = {file.root.place.source for file in files if file.path and file.path.resolve().is_relative_to(SPECS)}
    root, language = in_its_language(root, built_in, errors)
    data = root.data()
    if isinstance(data.get("given"), dict) and "food" in data["given"]:
        data.setdefault("model", "product")
    if "card" in data and isinstance(data.setdefault("page", {}), dict):
        data["page"].setdefault("theme", "wall")
    try:
        spec = Spec.model_validate(data, context=Scope())
    except ValidationError as error:
        errors += [root.diagnostic(item["loc"], message_of(item), item["type"] == "key") for item in error.errors()]
    errors += _missing_keys(root, data, needs_a_sheet, errors)
    if errors:
        raise SpecError(errors)
    return LoadedSpec(spec, root, files[-1].root.place.source, language=language)


def _missing_keys(root: Node, data: dict[str, Any], needs_a_sheet: bool, earlier: list[Diagnostic]) -> list[Diagnostic]:
    """A key that an earlier error names, as the mend for a slip, is not reported again."""
    missing: list[tuple[KeyPath, str]] = []
    if "model" not in data:
        missing.append(((), "model"))
    if needs_a_sheet:
        missing += _missing_axes(data)
    messages = " ".join(error.message for error in earlier)
    return [root.diagnostic(path, f'"{key}" is missing') for path, key in missing if f'"{key}"' not in messages]


def _missing_axes(data: dict[str, Any]) -> Iterator[tuple[KeyPath, str]]:
    """A chart needs them either in each panel or at the top."""
    if "table" in data or "card" in data or data.get("scales"):
        return
    panels = data.get("panels")
    if panels and isinstance(panels, list):
        by_path: dict[KeyPath, object] = {("panels", index): panel for index, panel in enumerate(panels)}
    else:
        by_path = {(): data}
    for path, panel in by_path.items():
        for key in ("x", "y"):
            if isinstance(panel, dict) and key not in panel and key not in data:
                yield path, key
