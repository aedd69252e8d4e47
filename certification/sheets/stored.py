"""Rows as JSON, for the database and for snapshots.

Loading does not go through the lenient parser, so its rules can change without touching what
users have stored.
"""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from certification.figures import plain
from certification.sheets.book import Book, Period, Row, Share, Value
from certification.sheets.layout import Column, Kind, Layout, Table
from certification.text import Text

YES = Text("Yes", "是")
NO = Text("No", "否")

_LOADERS: dict[Kind, Callable[[str], Value]] = {
    Kind.NUMBER: Decimal,
    Kind.SHARE: lambda text: Share(Decimal(text.removesuffix("%")), text.endswith("%")),
    Kind.FLAG: lambda text: text == "yes",
    Kind.DATE: date.fromisoformat,
    Kind.PERIOD: lambda text: Period(*map(date.fromisoformat, text.split(" ~ "))),
}


def dump(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, Share):
        return plain(value.number) + ("%" if value.marked else "")
    return str(value)


def show(column: Column, value: Value | None) -> str:
    """A value as a person reads it, in the current language and with every digit."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(YES if value else NO)
    choice = column.choice(str(value))
    return str(choice.label) if choice else dump(value)


def dump_values(values: Mapping[str, Value]) -> dict[str, str]:
    return {key: dump(value) for key, value in values.items()}


def load_values(table: Table, values: Mapping[str, str]) -> dict[str, Value]:
    columns = table.by_key
    return {key: _LOADERS.get(columns[key].kind, str)(text) for key, text in values.items()}


def dump_book(book: Book) -> list[dict[str, Any]]:
    return [
        {
            "table": row.table,
            "group": row.group,
            "id": row.id,
            "values": dump_values(row.values),
            "sheet": row.sheet,
            "line": row.line,
            "cells": dict(row.cells),
        }
        for row in book
    ]


def load_book(layout: Layout, rows: Iterable[Mapping[str, Any]]) -> Book:
    return Book(
        Row(
            row["table"],
            load_values(layout.tables[row["table"]], row["values"]),
            row["group"],
            str(row["id"]),
            row["sheet"],
            row["line"],
            row["cells"],
        )
        for row in rows
    )
