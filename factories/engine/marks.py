"""One row's score: what was entered, what it earns, and what it still lacks."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from certification.figures import against, plain, rounded
from certification.sheets import stored, values
from certification.sheets.book import Row
from certification.sheets.layout import Column, Kind
from certification.sheets.names import normal
from certification.sheets.problems import BadValueError, Problem
from certification.text import Text, verbatim
from factories.engine.checklist import EXTRA, MANDATORY, VETO, Item
from factories.engine.inputs import decimal
from factories.engine.proposals import Proposal
from factories.tables.scores import CALCULATED, MET, NOT_APPLICABLE, SCORE, UNMET

_WORDS = {
    normal(word): choice.key
    for choice in SCORE.choices
    for word in (choice.key, choice.label.en, choice.label.zh, *choice.aliases)
}
_POINTS = Column("score", SCORE.label, Kind.NUMBER)

_VETO_ONLY = Text(
    "Row {n} is a veto row: it always applies, and is “Met” or “Not met”.",
    "第 {n} 项为一票否决项，始终适用，只能填写“符合”或“不符合”。",
)
_NOT_POINTS = Text(
    "Row {n} takes a score from 0 to {full}, or “Not applicable”, not “{text}”.",
    "第 {n} 项应填写 0 至 {full} 分或“不适用”，不能为“{text}”。",
)
_NOT_EXTRA_POINTS = Text(
    "“{n}” takes a score from 0 to 1, not “{text}”.", "“{n}”应填写 0 至 1 分，不能为“{text}”。"
)
GAPS = {
    "unscored": Text("Not scored yet.", "尚未评分。"),
    "uncalculated": Text(
        "There is no calculated score to take. Enter one.", "没有可采用的计算得分，请直接评分。"
    ),
    "judgement": Text(
        "Say whether this mandatory row is met, since its score is partial.",
        "必选项得部分分，须判定是否达标。",
    ),
    "reason": Text("Anything short of full needs a reason.", "未得满分，须说明理由。"),
    "unmet": Text("Say why it is not met.", "不符合，须说明理由。"),
    "not_applicable": Text("Say why it does not apply.", "不适用，须说明理由。"),
    "override": Text(
        "The score differs from the calculated one. Say why.", "得分与计算得分不同，须说明理由。"
    ),
    "benchmark": Text(
        "There is no threshold to compare with. Record the benchmark used.",
        "该指标没有可比较的阈值，须记录采用的基准。",
    ),
}
_GAP_COLUMNS = {
    "unscored": "score",
    "uncalculated": "score",
    "judgement": "met",
    "benchmark": "benchmark",
}
_BOTH_WAYS = Text(
    "Veto row {n} is marked both met and not met.",
    "第 {n} 项（一票否决）的得分与“是否达标”相互矛盾。",
)
_CONTRADICTS = Text(
    "Row {n}: a mandatory row is met at full marks and unmet at 0, whatever this column says.",
    "第 {n} 项：必选项得满分即达标、得 0 分即不达标，“是否达标”与得分矛盾，以得分为准。",
)


def read_score(item: Item, text: str) -> str:
    """The stored form of a score as a person typed it."""
    word = _WORDS.get(normal(text))
    if item.kind == VETO:
        if word not in (MET, UNMET):
            raise BadValueError(_VETO_ONLY.format(n=item.number))
        return word
    if item.kind != EXTRA and (word == NOT_APPLICABLE or (word == CALCULATED and item.indicator)):
        return word
    try:
        points = item.points if normal(text) in ("满分", "full") else values.parse(_POINTS, text)
    except BadValueError:
        points = None
    if not isinstance(points, Decimal) or points > item.points:
        message = _NOT_EXTRA_POINTS if item.kind == EXTRA else _NOT_POINTS
        raise BadValueError(message.format(n=item.number, full=plain(item.points), text=text[:40]))
    return plain(points)


@dataclass(frozen=True)
class Mark:
    item: Item
    row: Row
    score: str = ""  # as `read_score` gives it; blank while the row is unscored
    proposal: Proposal | None = None
    wants_benchmark: bool = False
    wants_reason: bool = True  # also where only the report, and not the verdict, rests on one

    @property
    def proposed(self) -> Fraction | None:
        return self.proposal.points if self.proposal else None

    @property
    def proposed_text(self) -> str:
        return "" if self.proposed is None else points_text(self.proposed, self.item.points)

    @property
    def applies(self) -> bool:
        return self.score != NOT_APPLICABLE

    @cached_property
    def earned(self) -> Fraction | None:
        if self.score == CALCULATED:
            return self.proposed
        return None if self.score in ("", MET, UNMET, NOT_APPLICABLE) else Fraction(self.score)

    @property
    def scored(self) -> bool:
        return self.earned is not None or self.score in (MET, UNMET, NOT_APPLICABLE)

    @property
    def partial(self) -> bool:
        return self.earned is not None and 0 < self.earned < self.item.points

    @property
    def met(self) -> bool | None:
        """For the rows that can block a pass; None for the others, and until it is known."""
        if self.item.kind == VETO:
            return self.score == MET if self.score else None
        if self.item.kind != MANDATORY or self.earned is None:
            return None
        return self.row.flag("met") if self.partial else self.earned > 0

    @property
    def blocks(self) -> bool:
        return self.met is False

    @property
    def failed(self) -> bool:
        return self.blocks or self.earned == 0

    @property
    def overrides(self) -> bool:
        if self.proposed is None or not self.scored:
            return False
        # Typing the calculated score as it is shown is no override.
        return self.earned not in (self.proposed, Fraction(rounded(decimal(self.proposed), 2)))

    @property
    def lacks_benchmark(self) -> bool:
        unjudged = self.item.indicator and self.proposed is None and self.earned is not None
        return bool(unjudged) and self.row.blank("benchmark")

    @cached_property
    def gaps(self) -> list[str]:
        """The keys of GAPS that keep this row from being done."""
        if not self.scored:
            return ["uncalculated" if self.score else "unscored"]
        gaps = []
        if self._judged and self.row.blank("met"):
            gaps.append("judgement")
        if self.lacking_reason and (self.wants_reason or self._rests_on_reason):
            gaps.append(self.lacking_reason)
        if self.wants_benchmark and self.lacks_benchmark:
            gaps.append("benchmark")
        return gaps

    @property
    def _judged(self) -> bool:
        return self.item.kind == MANDATORY and self.partial

    @property
    def _rests_on_reason(self) -> bool:
        return self._judged or self.overrides or not self.applies

    @property
    def lacking_reason(self) -> str:
        """The key of GAPS that says why this row should have a note, if it has none."""
        if self.note:
            return ""
        if not self.applies:
            return "not_applicable"
        if self.earned is None:
            return "unmet" if self.blocks else ""
        if self.overrides:
            return "override"
        # A calculation is its own reason, but a judgement on a mandatory row is the auditor's.
        explained = self.item.kind == EXTRA or self.proposed is not None
        if explained and not self._judged:
            return ""
        return "reason" if self.earned < self.item.points else ""

    @property
    def done(self) -> bool:
        return not self.gaps

    @property
    def note(self) -> str:
        note = self.row.text("note")
        return "" if values.says_nothing(note) else note

    @property
    def text(self) -> Text:
        if self.earned is not None:
            return verbatim(points_text(self.earned, self.item.points))
        choice = SCORE.choice(self.score) if self.scored else None
        return choice.label if choice else verbatim("—")

    def gap_problems(self) -> list[Problem]:
        return [
            self.row.error(_GAP_COLUMNS.get(gap, "note"), self.wording(gap), gap)
            for gap in self.gaps
        ]

    def wording(self, gap: str) -> Text:
        pattern = Text("Row {n}: {gap}", "第 {n} 项：{gap}")
        if self.item.kind == EXTRA:
            pattern = Text("“{n}”: {gap}", "“{n}”：{gap}")
        return pattern.format(n=self.item.number, gap=GAPS[gap])


def points_text(earned: Fraction, full: Decimal) -> str:
    """Two places at most, unless that would look like full marks or like none."""
    figure = decimal(earned)
    text = against(figure, full if figure * 2 > full else Decimal(0))
    return text.rstrip("0").rstrip(".")


def read_mark(
    item: Item, row: Row, proposal: Proposal | None, wants_benchmark: bool, wants_reason: bool
) -> tuple[Mark, list[Problem]]:
    problems, score = [], ""
    if "score" in row.values:
        try:
            score = read_score(item, stored.dump(row.values["score"]))
        except BadValueError as error:
            problems.append(row.error("score", error.message))
    mark = Mark(item, row, score, proposal, wants_benchmark, wants_reason)
    if mark.done and (gap := mark.lacking_reason):
        problems.append(row.warning("note", mark.wording(gap)))
    if mark.met is not None and row.flag("met") not in (None, mark.met):
        if item.kind == VETO:
            problems.append(row.error("met", _BOTH_WAYS.format(n=item.number)))
        else:
            problems.append(row.warning("met", _CONTRADICTS.format(n=item.number)))
    return mark, problems
