"""What the scoring page's script is told: each row's state, and its own wording."""

from django.template.loader import render_to_string
from django.urls import reverse

from certification.cases.models import Case, Evidence
from certification.schemes import Json
from certification.sheets import stored
from certification.sheets.layout import Side
from certification.text import Text
from factories.engine.audit import Audit
from factories.engine.marks import GAPS
from factories.presenting import standing
from factories.scoring.cards import Card, Deck
from factories.scoring.saving import scored_part

_WORDS = {
    "saved": Text("Saved", "已保存"),
    "saving": Text("Saving…", "保存中…"),
    "waiting": Text("Kept on this device", "已暂存本机"),
    "conflict": Text("Conflict", "有冲突"),
    "refused": Text("Not saved", "未保存"),
    "all_saved": Text("All saved", "全部已保存"),
    "unsent": Text("{n} not sent yet", "{n} 项待发送"),
    "attention": Text("{n} to settle", "{n} 项待处理"),
    "no_connection": Text("No connection", "网络不通"),
    "not_accepted": Text("The server did not accept this.", "服务器未接受该内容。"),
    "needs_points": Text("Enter the points.", "请填写得分。"),
    "needs_met": GAPS["judgement"],
    "needs_note": GAPS["reason"],
    "needs_benchmark": GAPS["benchmark"],
    "discard": Text("Discard", "放弃"),
    "changed_by": Text("{name} changed this row first:", "{name}已先修改了该项："),
    "changed": Text("This row was changed first:", "该项已先被修改："),
    "blank": Text("Not scored", "未评分"),
    "met": Text("Met", "符合"),
    "unmet": Text("Not met", "不符合"),
    "na": Text("Not applicable", "不适用"),
    "calculated": Text("As calculated", "按计算值"),
    "points": Text("{n} points", "{n} 分"),
    "yes": Text("requirement met", "达标"),
    "no": Text("requirement not met", "不达标"),
}


def words() -> dict[str, str]:
    return {key: str(text) for key, text in _WORDS.items()}


def page_state(case: Case, audit: Audit, side: Side, decks: list[Deck]) -> Json:
    return {
        "stamp": case.trail_head,
        "rows": {card.key: _row(card) for deck in decks for card in deck.cards},
        "standing": render_to_string(
            "factories/scoring/standing.html", standing(audit.tallies[side])
        ),
        "gains": render_to_string("factories/parts/gains.html", {"tally": audit.tallies[side]}),
    }


def _row(card: Card) -> Json:
    mark = card.mark
    gaps = [str(GAPS[gap]) for gap in mark.gaps if gap != "unscored"]
    return {
        "values": scored_part(stored.dump_values(mark.row.values)),
        "entry": mark.row.id,
        "done": mark.done,
        "failed": mark.failed,
        "differs": card.differs,
        "gaps": " ".join(gaps),
        "files": [_file(item) for item in card.files],
    }


def _file(item: Evidence) -> Json:
    url = reverse("cases:evidence_file", args=[item.case_id, item.pk])
    return {"name": f"{item.number} {item.name}", "url": url}
