"""Which checklist row each line of a file means, when a spreadsheet has made 2.1 of 2.10."""

import re
from decimal import Decimal
from itertools import pairwise

from certification.sheets.book import Row
from certification.sheets.names import normal
from certification.sheets.problems import Problem
from certification.text import Text, listed
from factories.engine.checklist import Checklist, Item

_AMBIGUOUS = Text(
    "“{number}” could be row {rows}, because a spreadsheet drops the last zero of a number. "
    "Format the column as text and type the number again, or keep the rows in order.",
    "“{number}”可能是第 {rows} 项：电子表格会丢掉数字末尾的 0。"
    "请将该列设为文本格式后重新输入，或按原顺序排列各行。",
)


def settle_numbers(checklist: Checklist, rows: list[Row]) -> list[Problem]:
    """Give each row its checklist number, by its topic or else by its place among the others."""
    options = _options(checklist, rows)
    place = {number: index for index, number in enumerate(checklist.items)}
    sure = {i: place[found[0].number] for i, found in enumerate(options) if len(found) == 1}
    in_order = all(a < b for a, b in pairwise(sure.values()))
    problems = []
    for index, (row, found) in enumerate(zip(rows, options, strict=True)):
        fitting = found
        if len(found) > 1 and in_order:
            after = max((p for i, p in sure.items() if i < index), default=-1)
            before = min((p for i, p in sure.items() if i > index), default=len(place))
            fitting = [item for item in found if after < place[item.number] < before]
        if len(fitting) == 1:
            row.values["number"] = fitting[0].number
        elif found:
            numbers = listed(item.number for item in found)
            message = _AMBIGUOUS.format(number=row.text("number"), rows=numbers)
            problems.append(row.error("number", message))
            del row.values["number"]
            row.bad |= {"number"}
    return problems


def _options(checklist: Checklist, rows: list[Row]) -> list[list[Item]]:
    alike: dict[Decimal | str, list[Item]] = {}
    for item in checklist.items.values():
        alike.setdefault(_value(item.number), []).append(item)
    written = {normal(row.text("number")) for row in rows}
    options = []
    for row in rows:
        number = normal(row.text("number"))
        found = alike.get(_value(number), [])
        # Where the file spells both 2.1 and 2.10, it has kept them as text.
        if all(item.number in written for item in found) and number in checklist.items:
            found = [checklist.items[number]]
        topic = normal(row.text("topic"))
        on_topic = [
            item for item in found if topic in (normal(item.topic.zh), normal(item.topic.en))
        ]
        options.append(on_topic or found)
    return options


def _value(number: str) -> Decimal | str:
    return Decimal(number) if re.fullmatch(r"[0-9]{1,6}\.[0-9]{1,6}", number) else number
