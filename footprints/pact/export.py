"""PACT as a kind of export. The writer is loaded on use, since every command starts this app."""

from certification.cases.models import Case
from certification.schemes import Calculation
from certification.text import Text
from footprints.exports.register import Export


def _write(calculation: Calculation, case: Case | None) -> bytes:
    from footprints.pact.contents import file_of

    return file_of(calculation, case)


EXPORT = Export(
    "pact",
    Text("Cradle-to-gate footprint for customers (PACT)", "提供给客户的摇篮到大门碳足迹（PACT）"),
    "json",
    "application/json",
    _write,
)
