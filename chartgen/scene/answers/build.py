"""Answer all of a scene's questions, within the room that a page has for them."""

from collections.abc import Mapping
from dataclasses import dataclass

from chartgen.markup import unmarked
from chartgen.scene.answers.charts import part_of_panel
from chartgen.scene.answers.data import Part, Question
from chartgen.scene.answers.nomograms import part_of_nomogram
from chartgen.scene.answers.patch import Patch
from chartgen.scene.answers.refining import bytes_of_a_patch, has_too_many_inputs, patches_of, unverified_share
from chartgen.scene.data import Scene
from chartgen.scene.workings import Workings
from chartgen.spec.schema import Spec

_BYTES_AROUND_A_QUESTION = 900
_MOST_UNVERIFIED = 0.1  # of a question's inputs, without a warning


@dataclass(frozen=True, eq=False)
class Answers:
    parts: tuple[Part, ...]
    patches: Mapping[Question, list[Patch]]
    warnings: tuple[str, ...]


def build_answers(scene: Scene, workings: Workings, spec: Spec, room: float) -> Answers:
    """`room` is in bytes. A table and a card have no parts, since all their answers are printed."""
    if workings.nomogram:
        parts = [part_of_nomogram(workings.nomogram, spec)]
    else:
        pairs = enumerate(zip(workings.panel_builders, scene.panels, strict=True))
        parts = [part_of_panel(builder, panel, index) for index, (builder, panel) in pairs]
    kept, warnings = [], []
    for part in parts:
        if reason := _why_left_out(part, room / len(parts)):
            warnings.append(f"the phone sheet takes no inputs{_for(part)}, because {reason}")
        else:
            kept.append(part)

    patches: dict[Question, list[Patch]] = {}
    waiting = sum(len(part.questions) for part in kept)
    for part in kept:
        for question in part.questions:
            room -= _BYTES_AROUND_A_QUESTION
            patches[question] = patches_of(question, room / waiting)
            room, waiting = room - len(patches[question]) * bytes_of_a_patch(question), waiting - 1
        if (share := max(unverified_share(patches[question]) for question in part.questions)) > _MOST_UNVERIFIED:
            warnings.append(
                f"the phone sheet gives no answer{_for(part)} in up to {share * 100:.0f} % of the inputs' ranges, "
                "where it could not be checked; narrower ranges would help"
            )
    return Answers(tuple(kept), patches, tuple(warnings))


def _why_left_out(part: Part, room: float) -> str:
    if not part.questions:
        return "it has no curve that gives one axis from the other"
    if crowded := next(filter(has_too_many_inputs, part.questions), None):
        return f"{len(crowded.inputs)} numbers are too many to interpolate between"
    if sum(bytes_of_a_patch(question) + _BYTES_AROUND_A_QUESTION for question in part.questions) > room:
        return "the answers would not fit into 1 MB"
    return ""


def _for(part: Part) -> str:
    return f" for panel {unmarked(part.heading)}" if part.heading else ""
