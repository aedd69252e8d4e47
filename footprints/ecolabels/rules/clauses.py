"""The auditor's record of the parent standard's other clauses, model by model."""

from collections import defaultdict

from certification.sheets.book import Book, Row
from certification.sheets.names import normal
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.ecolabels.rules.tables import CLAUSES, CONFORMS, COVERAGE, FAILS

NOT_ASSESSED, INCOMPLETE = "not_assessed", "incomplete"
STANDINGS = {
    CONFORMS: Text("Conforms", "符合"),
    FAILS: Text("Does not conform", "不符合"),
    INCOMPLETE: Text("Assessed in part", "部分评价"),
    NOT_ASSESSED: Text("Not assessed", "未评价"),
}

_EVERY_MODEL = ""
_WORDS_FOR_EVERY_MODEL = ("全部", "全部型号", "所有型号", "all", "allmodels")
_NO_SUCH_MODEL = Text("“{model}” is not a model of this case.", "本项目中没有型号“{model}”。")
_TWICE = Text(
    "Clause {clause} is recorded twice for the same models.", "条款 {clause} 对相同型号重复记录。"
)
_ENERGY_CLAUSE = Text(
    "Clause {clause} is the energy clause, which is calculated. Record only the other clauses.",
    "条款 {clause} 属于能耗条款，由系统计算判定，此处只记录其他条款。",
)
_UNCONFIRMED = Text(
    "Say whether all the standard's other clauses are recorded.",
    "请确认是否已记录标准的全部其他条款。",
)
_NONE_RECORDED = Text(
    "The other clauses are confirmed as complete, but none is recorded.",
    "已确认其他条款记录完整，但尚未记录任何条款。",
)


class OtherClauses:
    def __init__(self, book: Book, energy_clause: str) -> None:
        self.rows = book.rows(CLAUSES.key)
        self.coverage = book.facts(COVERAGE.key)
        self._energy_clause = energy_clause
        self._models = {normal(row.text("model")) for row in book.rows("models")}
        self._recorded: dict[str, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
        for row in self.rows:
            if not self._is_energy(row):
                self._recorded[normal(row.text("clause"))][self._scope(row)].append(row)

    def standing(self, model: str) -> str:
        """Conforming takes a verdict on every recorded clause, and the word that these are all."""
        no_verdict = [Row(CLAUSES.key)]
        verdicts = [
            row.text("verdict")
            for scopes in self._recorded.values()
            for row in scopes.get(normal(model)) or scopes.get(_EVERY_MODEL) or no_verdict
        ]
        if FAILS in verdicts:
            return FAILS
        if CONFORMS not in verdicts:
            return NOT_ASSESSED
        return CONFORMS if all(verdicts) and self.coverage.flag("complete") else INCOMPLETE

    def problems(self) -> list[Problem]:
        """For the auditor to mend. They do not block the result, which the applicant needs."""
        found = [
            row.error("clause", _ENERGY_CLAUSE.format(clause=row.text("clause")))
            for row in filter(self._is_energy, self.rows)
        ]
        found += [
            row.error("applies_to", _NO_SUCH_MODEL.format(model=row.text("applies_to")))
            for row in self.rows
            if self._scope(row) != _EVERY_MODEL and self._scope(row) not in self._models
        ]
        found += [
            row.error("clause", _TWICE.format(clause=row.text("clause")))
            for scopes in self._recorded.values()
            for rows in scopes.values()
            for row in rows[1:]
        ]
        if self.rows and self.coverage.blank("complete"):
            found.append(self.coverage.error("complete", _UNCONFIRMED))
        if not self.rows and self.coverage.flag("complete"):
            found.append(self.coverage.error("complete", _NONE_RECORDED))
        return found

    def _scope(self, row: Row) -> str:
        name = normal(row.text("applies_to"))
        return _EVERY_MODEL if name in _WORDS_FOR_EVERY_MODEL and name not in self._models else name

    def _is_energy(self, row: Row) -> bool:
        return f"{normal(row.text('clause'))}.".startswith(f"{self._energy_clause}.")
