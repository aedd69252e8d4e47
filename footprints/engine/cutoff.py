"""What a study leaves out, weighed against the limits of 1 % each and 5 % together."""

import re
from dataclasses import dataclass
from decimal import Context, Decimal

from certification.figures import against
from certification.sheets.book import Book, Row
from certification.sheets.names import normal
from certification.sheets.problems import Problem
from certification.text import Text
from footprints.engine.factor import ZERO

EACH, TOGETHER = Decimal(1), Decimal(5)  # per cent
# Division leaves dust in the 28th digit, which must not tip an item that sits on a limit.
_CLEAN = Context(prec=20)
_ENERGY = re.compile(
    r"(电力|用电|耗电|电能|^电|光伏|天然气|液化气|石油气|煤气|柴油|汽油|燃料油?|煤炭?|蒸汽|热力|能源"
    r"|electricity|naturalgas|diesel|petrol|gasoline|fuel|coal|steam|energy)(消耗)?量?(\(.*\))?$"
)

_IS_ENERGY = Text(
    "“{item}” is an energy input, and none may be left out.", "“{item}”属于能源输入，不得忽略。"
)
_NO_ESTIMATE = Text(
    "Give an estimate for “{item}”, to show that it may be left out.",
    "请填写“{item}”的估算值，以证明其可以忽略。",
)
_TOO_LARGE = Text(
    "“{item}” is {share} % of {base}. No item above 1 % may be left out.",
    "“{item}”占{base}的 {share}%，超过 1% 的项目不得忽略。",
)
_TOO_MANY = Text(
    "The items left out are together {share} % of {base}; the limit is 5 %.",
    "忽略的项目合计占{base}的 {share}%，超过 5% 的限值。",
)
_NO_BASE = Text(
    "“{item}” cannot be left out, since {base} is not above zero.",
    "{base}不大于零，不能忽略“{item}”。",
)


@dataclass(frozen=True)
class Omissions:
    """The rows of the cut-off table, by one column, as per cent of `base`."""

    column: str
    rows: list[Row]
    base: Decimal

    def percent(self, amount: Decimal | None) -> Decimal | None:
        return None if amount is None or self.base <= 0 else _CLEAN.plus(amount * 100 / self.base)

    @property
    def items(self) -> list[tuple[Row, Decimal | None]]:
        return [(row, self.percent(row.number(self.column))) for row in self.rows]

    @property
    def total(self) -> Decimal:
        return left_out(self.rows, self.column)

    @property
    def total_percent(self) -> Decimal | None:
        return self.percent(self.total)

    def problems(self, base_name: Text) -> list[Problem]:
        named: dict[str, list[Row]] = {}  # an item split over several rows is still one item
        for row in self.rows:
            named.setdefault(normal(row.text("name")), []).append(row)
        found = [
            row.error(self.column, _NO_ESTIMATE.format(item=row.text("name")))
            for row in self.rows
            if row.blank(self.column)
        ]
        for rows in named.values():
            amount, item = left_out(rows, self.column), rows[0].text("name")
            share = self.percent(amount)
            if share is None and amount:
                message = _NO_BASE.format(item=item, base=base_name)
            elif share is not None and share > EACH:
                message = _TOO_LARGE.format(item=item, share=against(share, EACH), base=base_name)
            else:
                continue
            found.append(rows[0].error(self.column, message, "cutoff"))
        if (share := self.total_percent) is not None and share > TOGETHER:
            message = _TOO_MANY.format(share=against(share, TOGETHER), base=base_name)
            found.append(self.rows[-1].error(self.column, message, "cutoff"))
        return found


def weighed_rows(book: Book) -> list[Row]:
    """Buildings, equipment and staff facilities may be left out whatever their size."""
    return [row for row in book.rows("cutoff") if row.text("kind") != "infrastructure"]


def left_out(rows: list[Row], column: str = "estimate") -> Decimal:
    return sum((row.number(column) or ZERO for row in rows), ZERO)


def energy_left_out(book: Book) -> list[Problem]:
    return [
        row.error("name", _IS_ENERGY.format(item=row.text("name")), "cutoff")
        for row in weighed_rows(book)
        if row.text("kind") == "energy" or _ENERGY.search(normal(row.text("name")).replace(" ", ""))
    ]
