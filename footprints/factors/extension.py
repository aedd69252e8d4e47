"""What the library adds to studies and shared pages."""

from certification.cases import entries
from certification.cases.models import Case
from certification.pages import slots
from certification.schemes import Json
from certification.sheets.book import Book
from footprints.factors import checking, deleting, renaming, versions
from footprints.studies import extensions


class Checks(extensions.Extension):
    def reference(self, book: Book, case: Case | None) -> Json:
        return checking.frozen(case.scheme, versions.library_of(case), book) if case else {}


extensions.register(Checks())
entries.renamed.connect(renaming.follow)
entries.deleted.connect(deleting.note)
slots.fill("home.top", "factors/update_waits.html")
