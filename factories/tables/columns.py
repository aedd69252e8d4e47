"""Columns that several of an audit's tables share."""

from certification.sheets.layout import Column, Kind, Need
from certification.text import NO_TEXT, Text

NAME = Column("name", Text("Name", "名称"), need=Need.RESULT)
UNIT = Column("unit", Text("Unit", "单位"), Kind.UNIT, Need.RESULT)


def amount(label: Text, *aliases: str) -> Column:
    """A line's amount, in the unit that the line gives."""
    return Column(
        "amount", label, Kind.NUMBER, Need.RESULT, unit_from=UNIT.key, aliases=aliases, adds_up=True
    )


def figure(key: str, label: Text, unit: str, *aliases: str, hint: Text = NO_TEXT) -> Column:
    """A number in a fixed unit that not every factory or line needs."""
    return Column(key, label, Kind.NUMBER, unit=unit, aliases=aliases, hint=hint)
