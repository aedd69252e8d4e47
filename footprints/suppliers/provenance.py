"""Where a supplier's figure came from, in the current language.

A report embeds the factor's row, and goes to the maker's customers. So the supplier's production
numbers and its people's names are only in the record, which is evidence.
"""

from django.utils import timezone

from certification.figures import plain
from certification.sheets.book import Share, Value
from certification.text import Text
from footprints.engine.factor import ZERO
from footprints.suppliers.figures import PRODUCTION
from footprints.suppliers.models import Answer

_SOURCE = Text("{supplier}, supplier's answer of {day}", "{supplier}，供应商 {day} 的答复")
_FIGURE = Text(
    "Given by {supplier} for “{item}” in {case}: {value} kgCO2e/{unit}, cradle to gate, for {year}",
    "{supplier}在 {case} 中就“{item}”提供：{value} kgCO2e/{unit}，从摇篮到大门，{year} 年",
)
_PIECE = Text("One piece weighs {mass} kg", "单件质量 {mass} kg")
_CALCULATED = Text(
    "The amounts of materials and energy are the supplier's, and their factors the library's. "
    "Carriage to the supplier, its waste treatment and process gases are not counted",
    "材料和能源用量由供应商提供，其排放因子取自因子库；"
    "未计入运至供应商的运输、其废弃物处理及工艺排放的温室气体",
)
_VERIFIER = Text("Said to be verified by {name}", "自述经{name}核查")
_KEPT = Text(
    "It was questioned as unlikely. The supplier's reason is in the evidence",
    "该答复曾被提示存疑，供应商的说明见证据",
)
_QUESTIONED = Text("Questioned: {doubt}", "系统提示：{doubt}")
_REMARK = Text("The supplier says: {words}", "供应商说明：{words}")
_SENT = Text("Sent by {contact} at {time}", "填报人：{contact}，发送时间：{time}")
_PAPER = Text("File: {name}, SHA-256 {digest}", "文件：{name}，SHA-256 {digest}")


def columns(answer: Answer) -> dict[str, Value]:
    """For the factor's row."""
    figure, day = answer.figure, timezone.localdate(answer.sent_at)
    lines = [
        *_summary(answer),
        *([_CALCULATED] if answer.way == PRODUCTION else figure.workings),
        *([_KEPT] if figure.doubts else []),
    ]
    source = _SOURCE.format(supplier=answer.request.supplier, day=day)
    values: dict[str, Value] = {"source": str(source), "provenance": "\n".join(map(str, lines))}
    # PACT counts only what has a primary factor too, and production numbers take the library's.
    share = ZERO if answer.way == PRODUCTION else figure.primary_share
    return values if share is None else values | {"primary_share": Share(share * 100)}


def record(answer: Answer) -> str:
    """The whole answer, for the auditor."""
    time = timezone.localtime(answer.sent_at).isoformat(" ", "minutes")
    lines = [
        *_summary(answer),
        *answer.figure.workings,
        *(_QUESTIONED.format(doubt=doubt) for doubt in answer.figure.doubts),
        *([_REMARK.format(words=answer.explanation)] if answer.explanation else []),
        _SENT.format(contact=answer.contact, time=time),
        *(_PAPER.format(name=each.name, digest=each.sha256) for each in answer.papers.all()),
    ]
    return "".join(f"{line}\n" for line in lines)


def _summary(answer: Answer) -> list[Text]:
    asked, figure = answer.request, answer.figure
    given = _FIGURE.format(
        supplier=asked.supplier,
        item=asked.question.name,
        case=asked.case.number,
        value=plain(figure.kgco2e),
        unit=figure.unit_label,
        year=figure.year,
    )
    return [
        given,
        answer.way_label,
        *([_PIECE.format(mass=plain(figure.piece_mass))] if figure.piece_mass else []),
        *([_VERIFIER.format(name=figure.verifier)] if figure.verifier else []),
    ]
