"""How the processes feed one another, and which of them a study starts from."""

from graphlib import CycleError, TopologicalSorter

from certification.sheets.book import Row
from certification.sheets.problems import Problem
from certification.text import Text, listed
from footprints.categories.printer.processes import Output, Process
from footprints.categories.printer.terms import Term
from footprints.engine.amounts import PIECE, measures
from footprints.engine.inventory import END_OF_LIFE, PRODUCTION

_MOST_LOOPS, _MOST_NAMES = 20, 12

_LOOP = Text(
    "These processes take in one another's outputs in a loop: {names}. If this line is bought in, "
    "give its factor a name of its own.",
    "过程之间存在循环引用：{names}。如该行为外购物料，请为其排放因子另取名称。",
)
_NO_PRODUCT = Text(
    "No production-stage process makes the product. Add the assembly process (Table B.1).",
    "没有产出最终产品的生产阶段过程，请添加组装过程（表B.1）。",
)
_SEVERAL_PRODUCTS = Text(
    "No process takes in the outputs of {names}, so it is unclear which one is the product. "
    "Enter each part as an input of the process that uses it.",
    "{names}的产出均未被其他过程使用，无法确定哪个是最终产品。请在使用该部件的过程中填写相应输入。",
)


def _links(process: Process) -> dict[Process, Term]:
    return {t.target.process: t for t in process.terms if isinstance(t.target, Output)}


def consumers_first(processes: list[Process], problems: list[Problem]) -> list[Process] | None:
    """Each process before those that it takes in. None if there is a loop."""
    links = {process: _links(process) for process in processes}
    for attempt in range(_MOST_LOOPS):
        try:
            order = list(TopologicalSorter(links).static_order())
        except CycleError as error:
            loop: list[Process] = error.args[1][::-1]
            term = links[loop[-2]].pop(loop[-1])
            names = [process.name for process in loop]
            if len(names) > _MOST_NAMES:
                names[_MOST_NAMES - 2 : -2] = ["…"]
            problems.append(
                term.row.error(term.column, _LOOP.format(names=" → ".join(names)), "loop")
            )
        else:
            return None if attempt else order[::-1]
    return None


def taken_in(processes: list[Process]) -> set[Process]:
    return {supplier for process in processes for supplier in _links(process)}


def find_product(
    processes: list[Process], consumed: set[Process], product: Row, problems: list[Problem]
) -> Process | None:
    """The one production-stage process that no other consumes."""
    found = [p for p in processes if p.stage == PRODUCTION and p not in consumed]
    if len(found) == 1:
        return found[0]
    if found:
        message = _SEVERAL_PRODUCTS.format(names=listed(p.name for p in found[:_MOST_NAMES]))
        problems.append(found[-1].facts.error("stage", message, "product"))
    elif all(process.stage for process in processes):
        sheet = processes[0].facts if processes else Row("process", sheet=product.sheet)
        problems.append(sheet.error("stage" if processes else "", _NO_PRODUCT, "product"))
    return None


def disposals(processes: list[Process], consumed: set[Process]) -> list[Process]:
    """The end-of-life processes that count once for each product.

    One that another of them takes in counts through that line instead, and so does a treatment
    measured by mass that any line takes in.
    """
    ends = [process for process in processes if process.stage == END_OF_LIFE and process.outputs]
    nested = taken_in(ends)
    return [
        process
        for process in ends
        if process not in nested
        and (process not in consumed or measures(process.outputs[0].unit, PIECE))
    ]
