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
from chartgen.spec.schema import Spec
from chartgen.spec.setting import located


def with_title_block(scene: Scene, loaded: LoadedSpec, words: Vocabulary) -> Scene:
    """Add the title block's fields and its link, if the sheet has one."""
    spec = loaded.spec
    fields = {}
    for key, text in spec.title_block.texts.items():
        with located(loaded, ("title_block", key)):
            fields[key] = words.fill(text)
    if not _has_a_title_block(spec):
        return scene
    fields |= {"fingerprint": fingerprint(spec), "version": plain(_release())}
    return replace(scene, fields=fields, link=spec.link or spec.title_block.link)


def _has_a_title_block(spec: Spec) -> bool:
    if spec.page.theme == "wall":
        return True
    if spec.page.theme == "figure":
        return False
    return bool(spec.link) or not spec.title_block.is_blank


@cache
def _release() -> str:
    with suppress(metadata.PackageNotFoundError):  # a copy of the source that was never installed
        return f"chartgen {metadata.version('chartgen')}"
    return "chartgen ?"
