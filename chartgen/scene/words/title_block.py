"""What a title block says, and which sheets have one."""

from contextlib import suppress
from dataclasses import replace
from functools import cache
from importlib import metadata

from chartgen.markup import plain
from chartgen.scene.data import Scene
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located


def with_title_block(scene: Scene, loaded: LoadedSpec, words: Vocabulary) -> Scene:
    """A wall sheet always has one, a figure never, and any other sheet if its spec puts something in it."""
    spec, fields = loaded.spec, {}
    for key, text in spec.title_block.texts.items():
        with located(loaded, ("title_block", key)):
            fields[key] = words.fill(text)
    is_asked_for = bool(spec.link) or not spec.title_block.is_blank
    if spec.page.theme == "figure" or (spec.page.theme != "wall" and not is_asked_for):
        return scene
    fields |= {"fingerprint": fingerprint(spec), "version": plain(_release())}
    return replace(scene, fields=fields, link=spec.link or spec.title_block.link)


@cache
def _release() -> str:
    with suppress(metadata.PackageNotFoundError):  # a copy of the source that was never installed
        return f"chartgen {metadata.version('chartgen')}"
    return "chartgen ?"
