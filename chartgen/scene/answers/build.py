"""Answer all of a scene's questions, within the room that a page has for them."""

from collections.abc import Mapping, Sequence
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
    """Compute what a phone sheet interpolates, to fit into `room` bytes.

    A table and a card have no parts, since all their answers are printed.
    """
    all_parts = _parts(scene, workings, spec)
    parts = []
    warnings = []
    for part in all_parts:
        if reason := _why_left_out(part, room / len(all_parts)):
            warnings.append(f"the phone sheet takes no inputs{_for_which_panel(part)}, because {reason}")
        else:
            parts.append(part)

    patches = _patches([question for part in parts for question in part.questions], room)
    for part in parts:
        share = max(unverified_share(patches[question]) for question in part.questions)
        if share > _MOST_UNVERIFIED:
            warnings.append(
                f"the phone sheet gives no answer{_for_which_panel(part)} in up to {share * 100:.0f} % of the inputs' "
                "ranges, where it could not be checked; narrower ranges would help"
            )
    return Answers(tuple(parts), patches, tuple(warnings))


def _parts(scene: Scene, workings: Workings, spec: Spec) -> list[Part]:
    if workings.nomogram:
        return [part_of_nomogram(workings.nomogram, spec)]
    return [part_of_panel(workings.panel_builders[index], panel, index) for index, panel in enumerate(scene.panels)]


def _patches(questions: Sequence[Question], room: float) -> dict[Question, list[Patch]]:
    """Give each question an equal share of the room that those before it have left."""
    patches = {}
    for done, question in enumerate(questions):
        room -= _BYTES_AROUND_A_QUESTION
        patches[question] = patches_of(question, room / (len(questions) - done))
        room -= len(patches[question]) * bytes_of_a_patch(question)
    return patches


def _why_left_out(part: Part, room: float) -> str:
    if not part.questions:
        return "it has no curve that gives one axis from the other"
    for question in part.questions:
        if has_too_many_inputs(question):
            return f"{len(question.inputs)} numbers are too many to interpolate between"
    if sum(bytes_of_a_patch(question) + _BYTES_AROUND_A_QUESTION for question in part.questions) > room:
        return "the answers would not fit into 1 MB"
    return ""


def _for_which_panel(part: Part) -> str:
    return f" for panel {unmarked(part.heading)}" if part.heading else ""
