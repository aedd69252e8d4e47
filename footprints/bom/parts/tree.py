"""Finds the lowest parts of a multi-level list, so that no assembly counts beside its parts."""

import re
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from certification.sheets.book import Row
from certification.sheets.names import narrow, normal
from certification.sheets.problems import Problem
from certification.text import Text, listed

_NO_LEVEL = Text("The level must be given, like 2, ..2 or 1.3.", "须填写层级，如 2、..2 或 1.3。")
_JUMP = Text(
    "This level is more than one below the row above, so its assembly is missing.",
    "此行比上一行深了不止一级，缺少其上级组件。",
)
_LOOP = Text("An assembly contains itself: {codes}.", "组件包含了它自身：{codes}。")
_REPEATED = Text(
    "The parts of “{code}” are listed more than once. Map the level column, so that each use "
    "counts once.",
    "“{code}”的下级零件重复列出。请指定层级列，以免重复计算。",
)
_NO_PARENT = Text(
    "This row has no parent, so it was counted as a part of the product itself.",
    "此行未填写父项，已按产品的直接零件计入。",
)
_PRODUCTS = Text(
    "The list has several top items, and all were counted as one product: {names}.",
    "清单中有多个顶层物料，均已计入同一产品：{names}。",
)


@dataclass(eq=False)
class Node:
    row: Row
    children: list["Node"] = field(default_factory=list)
    parents: list["Node"] = field(default_factory=list)

    @property
    def quantity(self) -> Decimal | None:
        given = self.row.number("quantity")
        if given is None:  # the product itself is often listed without one
            return Decimal(1) if self.children and not self.parents else None
        return given / (self.row.number("base") or 1)

    def put_in(self, parent: "Node") -> None:
        self.parents.append(parent)
        parent.children.append(self)


def written_depths(rows: list[Row], problems: list[Problem]) -> list[int]:
    texts = [re.sub(r"(?<=\d)(\.0)+$", "", narrow(row.text("level"))) for row in rows]
    # Beside ..2, a 0.1 is what a spreadsheet has made of .1.
    dotted = any(text.startswith("..") for text in texts)
    outline = not dotted and any(re.search(r"\d[.-]\d", text) for text in texts)
    depths = []
    for row, text in zip(rows, texts, strict=True):
        numbers = re.findall(r"\d{1,6}", text)
        if not numbers:
            problems.append(row.error("level", _NO_LEVEL))
        elif outline:
            depths.append(0 if text == "0" else len(numbers))
        else:
            depths.append(int(numbers[-1]))
    return depths


def nest_by_depth(nodes: list[Node], depths: list[int], problems: list[Problem]) -> None:
    path: list[tuple[int, Node]] = []
    for node, depth in zip(nodes, depths, strict=True):
        while path and path[-1][0] >= depth:
            path.pop()
        if depth > (path[-1][0] + 1 if path else min(depths[0], *depths[:200])):
            problems.append(node.row.error("level", _JUMP))
        if path:
            node.put_in(path[-1][1])
        path.append((depth, node))
    tops = [node for node, depth in zip(nodes, depths, strict=True) if depth == 0]
    if len(tops) > 1 and all(node.children for node in tops):
        _several_products(tops[1].row, [node.row.text("name") for node in tops], problems)


def nest_by_parent(nodes: list[Node], problems: list[Problem]) -> None:
    uses: dict[str, list[Node]] = {}
    for node in nodes:
        if code := normal(node.row.text("code")):
            uses.setdefault(code, []).append(node)
    pairs = Counter((normal(n.row.text("parent")), normal(n.row.text("code"))) for n in nodes)
    tops: dict[str, Row] = {}
    for node in nodes:
        parent = node.row.text("parent")
        used = uses.get(normal(parent), [])
        if len(used) > 1 and pairs[normal(parent), normal(node.row.text("code"))] > 1:
            problems.append(node.row.error("parent", _REPEATED.format(code=parent)))
            return
        for assembly in used:
            node.put_in(assembly)
        if parent and not used:
            tops.setdefault(parent, node.row)
    for above, node in pairwise(nodes):
        if above.parents and node.row.blank("parent") and not node.children:
            problems.append(node.row.warning("parent", _NO_PARENT))
    if len(tops) > 1:
        _several_products(list(tops.values())[1], list(tops), problems)


def from_the_top(nodes: list[Node], problems: list[Problem]) -> list[Node]:
    """Each assembly before its parts."""
    try:
        return list(TopologicalSorter({node: node.parents for node in nodes}).static_order())
    except CycleError as error:
        loop: list[Node] = error.args[1]
        codes = listed(node.row.text("code") for node in loop[:10])
        problems.append(loop[0].row.error("parent", _LOOP.format(codes=codes)))
        return []


def _several_products(row: Row, names: list[str], problems: list[Problem]) -> None:
    problems.append(row.warning("name", _PRODUCTS.format(names=listed(names[:10]))))
