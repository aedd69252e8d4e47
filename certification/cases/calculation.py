"""A case's current result."""

import threading
from collections import OrderedDict

from certification.cases.entries import load_book
from certification.cases.models import Case
from certification.schemes import Calculation

_KEPT = 6
_recent: OrderedDict[str, Calculation] = OrderedDict()
_lock = threading.Lock()


def calculate_case(case: Case) -> Calculation:
    """The result may be shared with other requests: do not change it."""
    # Every change moves the trail's head, which no other state of any case shares.
    head = Case.objects.values_list("trail_head", flat=True).get(pk=case.pk)
    with _lock:
        known = _recent.get(head)
    book = known.book if known else load_book(case)
    reference = case.scheme.reference(book, case)
    if known and known.reference == reference:
        return known
    calculation = case.scheme.calculate(book, reference)
    if head:
        with _lock:
            _recent[head] = calculation
            if len(_recent) > _KEPT:
                _recent.popitem(last=False)
    return calculation
