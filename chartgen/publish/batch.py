"""Render or check many specs, each on its own so that a bad one stops no other.

The stages that draw take a second to import, so they wait until a spec has proved valid.
"""

import os
from collections.abc import Callable, Generator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from chartgen.activity import doing
from chartgen.errors import InputError
from chartgen.language import speaking
from chartgen.publish.raster import refuse_oversized_png
from chartgen.publish.signals import raise_if_stopped
from chartgen.publish.tiling import tiling_for
from chartgen.spec.builtins import SPECS, Source
from chartgen.spec.load import LoadedSpec, load_spec
from chartgen.spec.paper import Paper

if TYPE_CHECKING:
    from chartgen.publish.contents import Leaf
    from chartgen.publish.pipeline import Composed

DONE, CHECK_FAILED, BAD_INPUT = 0, 1, 2


@dataclass(frozen=True)
class Report:
    """What a job has to say of one spec, and the files that it has made."""

    status: int
    results: Sequence[str] = ()  # for standard output
    messages: Sequence[str] = ()  # for standard error
    leaf: "Leaf | None" = None  # for an atlas
    files: Mapping[Path, bytes] = field(default_factory=dict)  # for the parent to write: a worker may be killed


@dataclass(frozen=True)
class Render:
    """The job of `chartgen render`, for one spec at a time."""

    folder: Path
    suffixes: Sequence[str]
    page: Mapping[str, str] = field(default_factory=dict)
    tile: Paper | None = None

    def __call__(self, source: Source) -> Report:
        return self.of_loaded(source, load_spec(source.path, self.page))

    def of_loaded(self, source: Source, loaded: LoadedSpec) -> Report:
        if "png" in self.suffixes:
            refuse_oversized_png(loaded)
        tiling = tiling_for(loaded, self.tile) if self.tile else None
        from chartgen.publish.pipeline import encode

        composed, messages = _composed(source, loaded)
        drawn = [suffix for suffix in self.suffixes if suffix != "html"]
        if tiling and "pdf" not in drawn:
            drawn.append("pdf")
        contents = encode(composed.sheet, drawn)
        if "html" in self.suffixes:
            from chartgen.publish.phone.page import phone_sheet

            with doing("computing the answers for a phone"):
                contents["html"], warnings = phone_sheet(loaded, composed.scene, composed.workings, composed.sheet)
            messages += [f"{source.name}: warning: {warning}" for warning in warnings]
        files = {self.folder / f"{source.name}.{suffix}": contents[suffix] for suffix in self.suffixes}
        if tiling:
            from chartgen.publish.tiles import tiled

            with speaking(loaded.language):
                tiles = tiled(contents["pdf"], composed.sheet.title, tiling, composed.sheet.setter.measure)
            files[self.folder / f"{source.name}-tiles.pdf"] = tiles
        return Report(DONE, [str(path) for path in files], messages, files=files)


@dataclass(frozen=True)
class DrawLeaf:
    """Draws a sheet for an atlas."""

    page: Mapping[str, str]

    def __call__(self, source: Source) -> Report:
        loaded = load_spec(source.path, self.page)
        from chartgen.publish.contents import Leaf
        from chartgen.publish.lettering import measure_for
        from chartgen.publish.pipeline import encode

        composed, messages = _composed(source, loaded)
        measure = composed.sheet.setter.measure if source.name.isascii() else measure_for(loaded, also=source.name)
        pdf = encode(composed.sheet, ["pdf"])["pdf"]
        paper, is_built_in = loaded.spec.page.paper, source.path.is_relative_to(SPECS)
        leaf = Leaf(source.name, composed.title, paper, measure, pdf, loaded.language, is_built_in)
        return Report(DONE, [], messages, leaf)


def _composed(source: Source, loaded: LoadedSpec) -> tuple["Composed", list[str]]:
    """The sheet and its warnings."""
    from chartgen.publish.pipeline import compose
    from chartgen.scene.checks import failed_checks

    composed = compose(loaded)
    failures = [f"{failure.place}: warning: {failure.message}" for failure in failed_checks(loaded)]
    return composed, [*_warnings(source, composed), *failures]


def _warnings(source: Source, composed: "Composed") -> list[str]:
    return [f"{source.name}: warning: {warning}" for warning in (*composed.warnings, *composed.faults)]


def check(source: Source, page: Mapping[str, str] | None = None) -> Report:
    loaded = load_spec(source.path, page)
    from chartgen.publish.pipeline import compose
    from chartgen.scene.checks import failed_checks

    composed, failures = compose(loaded), failed_checks(loaded)
    failed = bool(failures or composed.faults)
    return Report(
        CHECK_FAILED if failed else DONE,
        [f"{source.name}: {'failed' if failed else 'ok'}"],
        [*_warnings(source, composed), *map(str, failures)],
    )


def run_all(
    job: Callable[[Source], Report], sources: Sequence[Source], workers: int | None
) -> Generator[tuple[Source, Report], None, None]:
    """The reports, as they finish. Closing this abandons the sheets that are being drawn."""
    workers = min(workers or _cores(), len(sources))
    if workers <= 1:
        for source in sources:
            report = _attempt(job, source)
            raise_if_stopped()
            yield source, report
        return
    from chartgen.publish.workers import spread

    try:
        for module in ("chartgen.publish.pipeline", "chartgen.render.pdf"):  # once, for all the forked workers
            import_module(module)
    finally:
        raise_if_stopped()
    with closing(spread(partial(_attempt, job), sources, workers)) as finished:
        for source, result in finished:
            raise_if_stopped()
            yield source, result or _not_done(source, "its worker process was killed")


def _attempt(job: Callable[[Source], Report], source: Source) -> Report:
    try:
        return job(source)
    except InputError as error:
        return Report(BAD_INPUT, messages=str(error).splitlines())
    except MemoryError:
        return _not_done(source, "the memory ran out")
    except OSError as error:  # a spec's own font passes through a temporary file
        return _not_done(source, f"of the system's error: {error}")
    except Exception as error:
        return _not_done(source, f"of {error!r}; this is a bug in chartgen; `chartgen.figure` in Python shows where")


def _not_done(source: Source, cause: str) -> Report:
    return Report(BAD_INPUT, messages=[f"{source.path}: not done, because {cause}"])


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
