"""Cases and documents for the tests of hoods and of their interpretation."""

import html
import re

from certification.cases import workflow
from certification.cases.models import Status
from certification.documents import particulars, rendering, snapshots
from certification.schemes import get_scheme


def calculation_of(sample):
    scheme = get_scheme(sample.layout.key)
    return scheme.calculate(sample.book, scheme.reference(sample.book, None))


def words(markup):
    """What a reader sees, without the white space that depends on the layout."""
    return "".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def printed(calculation, case=None, language="zh-hans", kind="report"):
    """A document's markup, which is all but the slow step of laying it out."""
    about = (
        particulars.of_case(case, calculation) if case else particulars.without_a_case(calculation)
    )
    snapshot = snapshots.of_calculation(calculation) | about | {"language": language}
    (spec,) = (s for s in calculation.scheme.documents(calculation) if s.kind == kind)
    return rendering.render_html(snapshot, calculation, spec)


def issued(driver, case):
    """Decided and closed, without waiting for its PDFs."""
    workflow.mark_issued(driver.advance(case, Status.ISSUING))
    case.refresh_from_db()
    return case
