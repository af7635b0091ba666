"""The pieces of the page's HTML. Every text passes through `text` or `attribute`, which escape it."""

from collections.abc import Iterable, Sequence
from html import escape

from chartgen.language import phrase
from chartgen.markup import Markup, plain, spans, unmarked
from chartgen.scene.answers.data import Choice, Part, Span
from chartgen.scene.data import Box, Card, Fact, Scene
from chartgen.scene.wall.verdicts import WORDS
from chartgen.spec.wording import Wording


def text(markup: Markup) -> str:
    """
    >>> text(r"$T_0$ \\< 5 & more")
    '<i>T</i><sub>0</sub> &lt; 5 &amp; more'
    """
    pieces = []
    for span in spans(markup):
        piece = f"<i>{escape(span.text)}</i>" if span.italic else escape(span.text)
        tag = {1: "sup", -1: "sub"}.get(span.level)
        pieces.append(f"<{tag}>{piece}</{tag}>" if tag else piece)
    return "".join(pieces)


def attribute(markup: Markup) -> str:
    return escape(unmarked(markup))


def paragraph(markup: Markup, kind: str) -> str:
    return f'<p class="{kind}">{text(markup)}</p>' if markup else ""


def number_field(index: int, span: Span) -> str:
    # A phone's decimal keypad may have no minus sign.
    keypad = "text" if span.low < 0 else "decimal"
    less, more = (attribute(phrase(key, name=span.title)) for key in ("phone.less", "phone.more"))
    return f"""<div class="field" data-field="{index}">
<label for="field-{index}" id="label-{index}">{text(span.title)}</label>
<div class="stepper">
<button type="button" class="less" aria-label="{less}">−</button>
<span class="entry"><input type="text" id="field-{index}" inputmode="{keypad}" autocomplete="off" \
aria-describedby="unit-{index} fault-{index}"><span id="unit-{index}">{text(plain(span.unit.label))}</span></span>
<button type="button" class="more" aria-label="{more}">+</button>
</div>
<input type="range" min="0" max="1000" aria-labelledby="label-{index}">
<p class="fault" id="fault-{index}"></p>
</div>"""


def choice_field(index: int, choice: Choice) -> str:
    options = "".join(
        f"<option{' selected' if number == choice.start else ''}>{attribute(option)}</option>"
        for number, option in enumerate(choice.options)
    )
    label = f'<label for="choice-{index}">{text(choice.title)}</label>'
    return f'<div class="field">{label}<select id="choice-{index}" autocomplete="off">{options}</select></div>'


def answer_of(part: Part) -> str:
    """An empty box for the part's answer, which the script fills in."""
    lines = "".join(f'<p class="{kind}"></p>' for kind in ("verdict", "caption", "value", "finer", "remark"))
    head = paragraph(part.heading, "heading") + paragraph(part.conditions, "own")
    return f'<div class="answer">{head}{lines}</div>'


def view_of(part: Part, view: Sequence[float]) -> str:
    """The part's piece of the sheet, on which the script traces the reading."""
    box = " ".join(map(str, view))
    drawing = f'<svg viewBox="{box}" aria-hidden="true"><use href="#phone-drawing"/><g class="trace"></g></svg>'
    return f'<figure class="view">{paragraph(part.heading, "heading")}{drawing}</figure>'


def choices_of_table(scene: Scene, say: Wording) -> list[Choice]:
    if table := scene.look_up:
        rows = Choice(table.row_title, tuple(map(_heading, table.row_headings)))
        return [rows, Choice(table.top_title or say("find_column"), tuple(map(_heading, table.column_headings)))]
    first = scene.table[0]
    return [Choice(", ".join(filter(None, [first.title, first.symbol])), first.texts)]


def boxes_of_table(scene: Scene, say: Wording) -> str:
    """Each is just what the sheet prints. The script shows those of the chosen row and column."""
    boxes = []
    if scene.look_up:
        for row, in_the_row in enumerate(scene.look_up.rows):
            boxes += [_box(f"{row} {column}", box, say) for column, box in enumerate(in_the_row)]
        return "\n".join(boxes)
    for column in scene.table[1:]:
        caption = "; ".join(filter(None, [column.title, column.symbol, column.conditions]))
        for row, value in enumerate(column.texts):
            content = paragraph(caption, "caption") + paragraph(value, "value")
            boxes.append(f'<div class="answer" data-picks="{row}" hidden>{content}</div>')
    return "\n".join(boxes)


def _heading(box: Box) -> Markup:
    return f"{box.value} ({box.aside})" if box.aside else box.value


def _box(picks: str, box: Box, say: Wording) -> str:
    word = say(WORDS[box.verdict]) if box.verdict else ""
    value, aside = (part if part != word else "" for part in (box.value, box.aside))
    content = paragraph(word, "verdict") + paragraph(value, "value") + paragraph(aside, "finer")
    content += paragraph(say("between_boxes") if word else "", "remark")
    return f'<div class="answer {box.verdict}" data-picks="{picks}" hidden>{content}</div>'


def card(one: Card, say: Wording) -> str:
    content = paragraph(one.title, "heading") + paragraph(one.conditions, "finer")
    if one.limit is None:
        return f'<div class="answer unjudged">{content}{paragraph(say("no_limit"), "caption")}</div>'
    content += paragraph(one.limit.caption, "caption") + paragraph(one.limit.value, "value")
    return f'<div class="answer">{content}{paragraph(one.limit.aside, "finer")}</div>'


def facts(heading: Markup, entries: Iterable[Fact], kind: str = "facts") -> str:
    rows = []
    for fact in entries:
        aside = f" <small>{text(fact.aside)}</small>" if fact.aside else ""
        rows.append(f"<div><dt>{text(fact.caption)}</dt><dd>{text(fact.value)}{aside}</dd></div>")
    return f'<section><h2>{text(heading)}</h2><dl class="{kind}">{"".join(rows)}</dl></section>' if rows else ""
