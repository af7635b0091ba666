"""Put the page together."""

import json
from base64 import b64encode
from dataclasses import replace
from hashlib import sha256
from html import escape
from pathlib import Path
from string import Template

from chartgen.language import phrase, speaking
from chartgen.layout.sheet import Sheet
from chartgen.markup import plain
from chartgen.publish.phone import elements
from chartgen.publish.phone.elements import attribute, paragraph, text
from chartgen.publish.phone.payload import choices_of, fields_of, payload
from chartgen.publish.phone.traces import trace_of
from chartgen.render.svg import svg
from chartgen.scene.answers.build import Answers, build_answers
from chartgen.scene.answers.data import Choice
from chartgen.scene.data import Fact, Scene
from chartgen.scene.workings import Workings
from chartgen.spec.load import LoadedSpec

MOST_BYTES = 1_000_000
_SPARE_BYTES = 70_000  # for the inputs, and the geometry of the trace
_FOLDER = Path(__file__).parent
_SCRIPTS = ("numbers.js", "reading.js", "trace.js", "page.js")


def phone_sheet(loaded: LoadedSpec, scene: Scene, workings: Workings, sheet: Sheet) -> tuple[bytes, list[str]]:
    """The file, and warnings of what it lacks."""
    with speaking(loaded.language):
        fixed = _fixed_parts(loaded, scene, sheet)
        room = MOST_BYTES - _SPARE_BYTES - sum(len(part.encode()) for part in fixed.values())
        answers = build_answers(scene, workings, loaded.spec, room)
        page = Template(_read("page.html")).substitute(fixed | _interactive_parts(answers, scene, sheet)).encode()
    warnings = list(answers.warnings)
    if len(page) > MOST_BYTES:
        warnings.append(f"the phone sheet takes {len(page) / 1e6:.1f} MB, because there is so much on the sheet")
    return page, warnings


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


def _fixed_parts(loaded: LoadedSpec, scene: Scene, sheet: Sheet) -> dict[str, str]:
    """All that shows without scripts."""
    say = sheet.say
    style = _read("page.css")
    script = "\n".join(map(_read, _SCRIPTS))
    warnings = [say("predicted") if loaded.spec.page.theme == "wall" else "", scene.warning]
    conditions, footer = list(scene.conditions), dict(scene.footer)
    if not conditions and say("conditions") in footer:
        conditions = [Fact("", footer.pop(say("conditions")))]
    elif not conditions and not loaded.spec.page.shows(loaded.spec.page.footer):  # its caption has them
        conditions = [Fact("", plain(scene.caption))]
    small_print = [Fact(*entry) for entry in footer.items()]
    small_print += [Fact("" if key == "version" else say(key), value) for key, value in scene.fields.items() if value]
    return {
        "language": escape(loaded.language.code.replace("_", "-")),
        "policy": f"default-src 'none'; style-src {_hash(style)}; script-src {_hash(script)}; "
        "base-uri 'none'; form-action 'none'",
        "style": style,
        "script": script,
        "name": attribute(scene.name),
        "title": text(scene.name),
        "subtitle": paragraph(scene.subtitle, "subtitle"),
        "warning": "".join(paragraph(warning, "warning") for warning in warnings),
        "conditions": elements.facts(say("only_if"), conditions),
        "limits": elements.facts(scene.limits.heading, scene.limits.facts) if scene.limits else "",
        "whole_sheet": text(phrase("phone.whole_sheet")),
        "enlarge": text(phrase("phone.enlarge")),
        "sheet": _drawing(sheet),
        "small_print": elements.facts(phrase("phone.small_print"), small_print, "small-print"),
    }


def _hash(source: str) -> str:
    """By this hash, the security policy lets the page's own style and script work, and nothing else."""
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def _drawing(sheet: Sheet) -> str:
    """The SVG, with its content in a group that the views can show again. Outlined text needs no font."""
    document = svg(replace(sheet, editable_text=False)).decode()
    opening, _, content = document[document.index("<svg") : document.rindex("</svg>")].partition(">")
    return f'{opening} role="img"><g id="phone-drawing" stroke-linejoin="round">{content}</g></svg>'


def _interactive_parts(answers: Answers, scene: Scene, sheet: Sheet) -> dict[str, str]:
    traces = [trace_of(part, scene, sheet) for part in answers.parts]
    is_a_table = bool(scene.table and not scene.cards)
    choices = elements.choices_of_table(scene, sheet.say) if is_a_table else _titled_choices(answers)
    fields = [elements.choice_field(index, choice) for index, choice in enumerate(choices)]
    fields += [elements.number_field(index, span) for index, span in enumerate(fields_of(answers).values())]
    if fields:
        boxes = elements.boxes_of_table(scene, sheet.say) if is_a_table else ""
        boxes += "".join(map(elements.answer_of, answers.parts))
        views = (elements.view_of(part, trace["view"]) for part, trace in zip(answers.parts, traces, strict=True))
        reader = Template(_read("reader.html")).substitute(
            no_scripts=text(phrase("phone.no_scripts")),
            your_values=text(phrase("phone.your_values")),
            fields="\n".join(fields),
            answer=attribute(phrase("phone.answer")),
            answers=boxes,
            views="\n".join(views),
        )
    else:
        reader = paragraph(phrase("phone.no_inputs"), "notice")
        reader += "".join(elements.card(card, sheet.say) for card in scene.cards)
    data = json.dumps(payload(answers, traces, sheet.say), ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    # Without "<", no text can end the script element.
    return {"reader": reader, "data": data.replace("<", "\\u003c")}


def _titled_choices(answers: Answers) -> list[Choice]:
    """The choices of all the panels. The title of one that is not for every panel names those that it is for."""
    choices = []
    for choice in choices_of(answers):
        headings = [part.heading for part in answers.parts if choice in part.choices]
        is_for_all = len(headings) == len(answers.parts)
        choices.append(choice if is_for_all else replace(choice, title="; ".join([*headings, choice.title])))
    return choices
