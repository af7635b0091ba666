"""The data that the page's script reads. Its texts are plain, and the script never takes them for HTML."""

from base64 import b64encode
from dataclasses import replace

from chartgen.language import current_language, phrase
from chartgen.markup import unmarked
from chartgen.physics.arrays import Floats
from chartgen.publish.phone.traces import Json
from chartgen.scene.answers.build import Answers
from chartgen.scene.answers.data import Choice, Question, Span
from chartgen.scene.answers.patch import Patch, smallest_answer
from chartgen.scene.answers.stating import is_a_limit, templates_of
from chartgen.scene.wall.verdicts import WORDS
from chartgen.spec.wording import Wording

_PHRASES = (
    "enter_a_number",
    "no_thousands_mark",
    "outside",
    "check_the_values",
    "off_the_sheet",
    "no_answer",
    "finer",
    "not_a_pass",
)


def key_of(span: Span) -> str:
    """Panels share an input that has the same variable in the same unit."""
    return f"{span.name} {span.unit.label}".strip()


def fields_of(answers: Answers) -> dict[str, Span]:
    """The number fields of the page, by key. Each has the widest range of any question that takes it."""
    fields: dict[str, Span] = {}
    for span in (span for question in answers.patches for span in question.inputs):
        known = fields.setdefault(key_of(span), span)
        if span.low < known.low:
            known = replace(known, low=span.low, shift=span.shift)
        start = span.start if known.start is None else known.start
        fields[key_of(span)] = replace(known, high=max(known.high, span.high), start=start)
    return fields


def choices_of(answers: Answers) -> list[Choice]:
    return list(dict.fromkeys(choice for part in answers.parts for choice in part.choices))


def payload(answers: Answers, traces: list[Json], say: Wording) -> Json:
    choices = choices_of(answers)
    parts = [
        {
            "choices": [choices.index(choice) for choice in part.choices],
            "questions": [_question(question, answers.patches[question]) for question in part.questions],
            "trace": trace,
        }
        for part, trace in zip(answers.parts, traces, strict=True)
    ]
    words = {key: phrase(f"phone.{key}") for key in _PHRASES} | {kind: say(key) for kind, key in WORDS.items()}
    return {
        "decimalMark": current_language().decimal_mark,
        "words": {key: unmarked(text) for key, text in words.items()},
        "fields": [_span(span) | {"start": span.start} for span in fields_of(answers).values()],
        "parts": parts,
    }


def _span(span: Span) -> Json:
    ends = {"low": span.low, "high": span.high, "shift": span.shift}
    return {"key": key_of(span), "name": span.name, "unit": span.unit.label, **ends}


def _question(question: Question, patches: list[Patch]) -> Json:
    answer, words = question.answer, question.words
    variable = words.model.by_name[answer.name]
    doubts = list(dict.fromkeys(["", *(patch.doubt for patch in patches)]))
    caption, about, remark = templates_of(question)
    return {
        "picks": question.picks,
        "places": question.places,
        "inputs": [_span(span) for span in question.inputs],
        "answer": _span(answer),
        "startsOnY": question.starts_on_y,
        "smallest": smallest_answer(question),
        "isJudged": question.is_judged,
        "isALimit": is_a_limit(question),
        "toward": question.toward,
        "isRough": words.plain and not variable.is_own,
        "isTemperature": variable.dimension == "temperature",
        "seconds": answer.unit.to_si(1.0) if variable.dimension == "time" else None,
        "caption": unmarked(caption),
        "about": unmarked(about),
        "remark": unmarked(remark),
        "doubts": [unmarked(doubt) for doubt in doubts],
        "patches": [_patch(patch, doubts) for patch in patches if patch.values is not None or patch.is_off_the_sheet],
    }


def _patch(patch: Patch, doubts: list[str]) -> Json:
    """A patch with no values is off the sheet. Where there is no patch at all, there is no answer."""
    entry: Json = {"low": patch.low.tolist(), "high": patch.high.tolist()}
    if patch.values is not None:
        entry |= {"values": _packed(patch.values), "log": int(patch.in_logs), "error": _rounded_up(patch.error)}
    if patch.uses is not None:
        entry |= {"uses": _packed(patch.uses), "useError": _rounded_up(patch.use_error)}
    if patch.doubt:
        entry["doubt"] = doubts.index(patch.doubt)
    return entry


def _packed(values: Floats) -> str:
    return b64encode(values.astype("<f4").tobytes()).decode()


def _rounded_up(error: float) -> float:
    return round(error + 5e-6, 5)
