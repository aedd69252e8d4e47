"""From a book of models to each one's level, and to what may be certified."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from certification.figures import plain
from certification.schemes import Json, Outcome
from certification.sheets.book import Book, Row
from certification.sheets.layout import Layout, Need
from certification.sheets.names import normal
from certification.sheets.problems import Problem, has_errors
from certification.text import Text
from footprints.ecolabels.rules import copier, copier_tables, washer, washer_tables
from footprints.ecolabels.rules.clauses import STANDINGS, OtherClauses
from footprints.ecolabels.rules.coefficient import Grid
from footprints.ecolabels.rules.tables import CONFORMS
from footprints.ecolabels.rules.verdicts import FAIL, Verdict

_NO_MODELS = Text(
    "There is no model to assess. Add at least one.", "尚无待评价的型号，请至少添加一个。"
)
_CONFLICT = Text(
    "Model {model} is listed twice with different values. Keep one row.",
    "型号 {model} 重复出现且数据不一致，请只保留一行。",
)
_REPEAT = Text(
    "Model {model} is listed twice with the same values, and is assessed once.",
    "型号 {model} 重复出现且数据相同，只评价一次。",
)


@dataclass(frozen=True)
class Rules:
    layout: Layout
    energy_clause: str
    find_problems: Callable[[Row, Json], list[Problem]]
    judge: Callable[[Row, Json, Decimal], Verdict]


COPIER = Rules(copier_tables.LAYOUT, "5.1", copier.find_problems, copier.judge)
WASHER = Rules(washer_tables.LAYOUT, "5.2", washer.find_problems, washer.judge)


@dataclass(frozen=True)
class Assessed:
    number: int  # its place in tables and charts
    verdict: Verdict
    other_clauses: str

    @property
    def certifiable(self) -> bool:
        return self.verdict.level != FAIL and self.other_clauses == CONFORMS

    @property
    def other_clauses_label(self) -> Text:
        return STANDINGS[self.other_clauses]


@dataclass(frozen=True)
class Assessment:
    models: list[Assessed]
    limits: Json
    grid: Grid
    clauses: OtherClauses

    @property
    def certifiable(self) -> list[Assessed]:
        return [model for model in self.models if model.certifiable]

    def count(self, level: str) -> int:
        return sum(model.verdict.level == level for model in self.models)

    def to_json(self) -> Json:
        return {
            "standard": self.limits["standard"],
            "limits_version": self.limits["version"],
            "coefficient": plain(self.grid.coefficient),
            "coefficient_year": self.grid.year,
            "products": [
                model.verdict.to_json()
                | {"other_clauses": model.other_clauses, "certifiable": model.certifiable}
                for model in self.models
            ],
        }


def assess(rules: Rules, book: Book, reference: Json) -> Outcome:
    limits, grid = reference["limits"], Grid.from_json(reference["grid"])
    everything = book.rows("models")
    rows, problems = _distinct(everything)
    problems += [problem for row in rows for problem in rules.find_problems(row, limits)]
    if not everything and not has_errors(book.problems):
        problems.append(Problem("error", _NO_MODELS, table="models"))
    needed = [c.key for c in rules.layout.tables["models"].columns if c.need is Need.RESULT]
    unusable = any(row.bad or any(map(row.blank, needed)) for row in everything)
    if unusable or not everything or has_errors(problems):
        return Outcome(problems)
    clauses = OtherClauses(book, rules.energy_clause)
    verdicts = (rules.judge(row, limits, grid.coefficient) for row in rows)
    models = [Assessed(n, v, clauses.standing(v.model)) for n, v in enumerate(verdicts, 1)]
    assessment = Assessment(models, limits, grid, clauses)
    return Outcome(problems, assessment.to_json(), assessment)


def _distinct(rows: list[Row]) -> tuple[list[Row], list[Problem]]:
    """One model cannot have two results, and its figures do not add up."""
    first: dict[str, Row] = {}
    kept, problems = [], []
    for row in rows:
        model = row.text("model")
        earlier = first.setdefault(normal(model), row) if model else row
        if earlier is row:
            kept.append(row)
        elif row.values | {"model": ""} == earlier.values | {"model": ""}:
            problems.append(row.warning("model", _REPEAT.format(model=model)))
        else:
            kept.append(row)
            problems.append(row.error("model", _CONFLICT.format(model=model)))
    return kept, problems
