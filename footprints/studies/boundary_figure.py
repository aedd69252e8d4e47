"""The system boundary as a drawing: five stages, with a dashed line round those that count."""

from collections.abc import Iterator
from itertools import groupby

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from certification.pages.charts import INK, MAIN, PALE, text_width
from certification.text import Text
from footprints.engine.inventory import STAGES
from footprints.engine.study import Study

_WIDTH, _BOX, _GAP, _LEFT = 720, 120, 24, 12
_TOP, _HEAD, _LINE, _FONT = 72, 30, 27, 13
_GREY = "#7c8885"
_TITLE = Text("System boundary", "系统边界")
_INPUTS = Text("Materials, energy and water", "原料、能源和水")
_OUTPUTS = Text("Greenhouse gases and waste", "温室气体排放与废弃物")
_OUTSIDE = Text("Not included", "未纳入")


def boundary_figure(study: Study) -> SafeString:
    category, inside = study.category, study.inventory.boundary
    contents = [category.stage_contents.get(stage, ()) for stage in STAGES]
    height = _HEAD + _LINE * max(1, *map(len, contents)) + 10
    bottom = _TOP + height
    # One size for every line, so that a long English phrase does not stand out as small.
    widest = max((text_width(str(line), 1) for lines in contents for line in lines), default=1)
    size = min(_FONT, _BOX / widest)
    shapes = [*_frames(inside, height), _band(_INPUTS, 2), _band(_OUTPUTS, bottom + 44)]
    for index, stage in enumerate(STAGES):
        x, counts = _x(index), stage in inside
        lines = contents[index] if counts else (_OUTSIDE,)
        shapes += _box(x, height, category.stage_names[stage], lines, counts, size)
        if counts:
            shapes += [_down(x + _BOX - 18, 28, _TOP), _down(x + _BOX - 18, bottom, bottom + 44)]
        if index:
            shapes.append(_right(x - _GAP, x, _TOP + height // 2))
    return format_html(
        '<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{}" viewBox="0 0 {} {}" '
        'font-size="{}" text-anchor="middle">{}</svg>',
        _TITLE,
        _WIDTH,
        bottom + 72,
        _FONT,
        format_html_join("", "{}", ((shape,) for shape in shapes)),
    )


def _x(index: int) -> int:
    return _LEFT + index * (_BOX + _GAP)


def _frames(inside: tuple[str, ...], height: int) -> Iterator[SafeString]:
    """One round each unbroken run of stages."""
    for counts, run in groupby(enumerate(STAGES), key=lambda pair: pair[1] in inside):
        indexes = [index for index, _ in run]
        if counts:
            left, right = _x(indexes[0]) - 9, _x(indexes[-1]) + _BOX + 9
            yield format_html(
                '<rect x="{}" y="{}" width="{}" height="{}" rx="6" fill="none" stroke="{}" '
                'stroke-width="1.4" stroke-dasharray="7 4"/>',
                *(left, _TOP - 26, right - left, height + 42, INK),
            )
            yield _text(_TITLE, left + 54, _TOP - 9, INK, 11.5)


def _box(
    x: int, height: int, title: Text, lines: tuple[Text, ...], counts: bool, size: float
) -> Iterator[SafeString]:
    colour, middle = MAIN if counts else _GREY, x + _BOX // 2
    yield format_html(
        '<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#ffffff" stroke="{colour}"/>'
        '<rect x="{x}" y="{y}" width="{width}" height="{head}" fill="{fill}" stroke="{colour}"/>',
        x=x,
        y=_TOP,
        width=_BOX,
        height=height,
        head=_HEAD,
        colour=colour,
        fill=colour if counts else "#ffffff",
    )
    fitted = min(_FONT, (_BOX - 8) / text_width(str(title), 1))
    yield _text(title, middle, _TOP + 20, "#ffffff" if counts else _GREY, fitted)
    for number, line in enumerate(lines):
        yield _text(
            line, middle, _TOP + _HEAD + 23 + number * _LINE, INK if counts else _GREY, size
        )


def _text(text: Text, x: int, y: int, colour: str, size: float = _FONT) -> SafeString:
    return format_html(
        '<text x="{}" y="{}" font-size="{}" text-anchor="middle" fill="{}">{}</text>',
        *(x, y, f"{size:.1f}", colour, text),
    )


def _band(text: Text, y: int) -> SafeString:
    return format_html(
        '<rect x="{}" y="{}" width="{}" height="26" rx="4" fill="{}"/>{}',
        *(_LEFT, y, _WIDTH - 2 * _LEFT, PALE, _text(text, _WIDTH // 2, y + 18, INK)),
    )


def _arrow(shaft: str, head: str) -> SafeString:
    return format_html(
        '<path d="{}" stroke="{ink}" fill="none"/><path d="{}" fill="{ink}"/>', shaft, head, ink=INK
    )


def _down(x: int, start: int, end: int) -> SafeString:
    return _arrow(f"M{x} {start}V{end - 6}", f"M{x} {end}l-4 -8h8z")


def _right(start: int, end: int, y: int) -> SafeString:
    return _arrow(f"M{start} {y}H{end - 6}", f"M{end} {y}l-8 -4v8z")
