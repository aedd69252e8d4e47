"""What the public may learn: the register, and the check of one document."""

import hashlib
import re
import unicodedata
from dataclasses import dataclass

from django.core.cache import cache
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from certification.cases.models import Case, Status
from certification.documents import inspection, listings, verification, word_index
from certification.documents.errors import DocumentError
from certification.documents.models import Document, Standing, VoidNumber
from certification.documents.models.document import REPORT
from certification.documents.verification import Verdict

_REMEMBERED = 600  # seconds
_DASHES = re.compile("[\u2010-\u2015\u2212]+")
_VERSION = re.compile(r"(?<=.)-V\d+$", re.IGNORECASE)


@dataclass(frozen=True)
class Check:
    verdict: Verdict
    document: Document | None  # what the file is, or was before something was appended
    identical: bool  # byte for byte a file that was issued
    replaced: bool = False  # and a newer file has taken its place


def published() -> QuerySet[Document]:
    # As a join, this would have SQLite start from the cases, and sort them all for one page.
    issued = Case.objects.filter(pk=OuterRef("issue__case"), status=Status.ISSUED)
    documents = Document.objects.filter(Exists(issued))
    return documents.select_related("issue__case", "issue__superseded_by__case", "stored")


def listed() -> QuerySet[Document]:
    """With no more joined than a line of the register shows."""
    return Document.objects.select_related("issue__superseded_by__case")


def register(words: str = "", scheme: str = "", status: str = "") -> QuerySet[Document]:
    """Certificates and declarations. Reports are found only by their own link."""
    documents = published().filter(signed=True).exclude(kind=REPORT).order_by("-id")
    for word in _words(words):
        named = Q(issue__search__contains=name) if (name := listings.folded(word)) else Q()
        matches = Q(number__icontains=_number(word)) | named
        documents = word_index.narrowed(documents, matches, _number(word), name)
    if scheme:
        documents = documents.filter(issue__case__scheme_key=scheme)
    lapsed = Q(issue__standing__in=Standing.RUNNING, issue__valid_until__lt=timezone.localdate())
    if status == Standing.EXPIRED:
        return documents.filter(lapsed | Q(issue__standing=status))
    return documents.filter(issue__standing=status).exclude(lapsed) if status else documents


def void_numbers(words: str) -> QuerySet[VoidNumber]:
    """Those asked for by number, so that a gap in the register has an answer."""
    numbers = [_number(word).upper() for word in _words(words)]
    return VoidNumber.objects.filter(document__number__in=numbers).select_related("document")


def _words(words: str) -> list[str]:
    return _DASHES.sub("-", unicodedata.normalize("NFKC", words)).split()


def _number(word: str) -> str:
    return _VERSION.sub("", word)


def successor(document: Document) -> Document | None:
    """The same kind of document from the latest correction, or else from the renewal."""
    later = document.issue.superseded_by or document.issue.renewed_by
    return later.latest().documents.filter(kind=document.kind).first() if later else None


def check_upload(data: bytes) -> Check:
    if document := _issued_as(hashlib.sha256(data).hexdigest()):
        replaced = document.current_file.sha256 != hashlib.sha256(data).hexdigest()
        return Check(_verify_ours(data), document, identical=True, replaced=replaced)
    verdict = verification.judge(inspection.inspect_apart(data))
    if verdict.trusted:  # A stranger's snapshot could ask for any amount of work.
        verification.recompute(verdict)
    was = next(filter(None, map(_issued_as, verdict.found.versions)), None)
    replaced = was is not None and was.current_file.sha256 not in verdict.found.versions
    return Check(verdict, was, identical=False, replaced=replaced)


def check_stored(document: Document) -> Verdict | None:
    """Of the body's own copy; None if that cannot be read."""
    try:
        return _verify_ours(document.current_file.read())
    except DocumentError:
        return None


def _issued_as(sha256: str) -> Document | None:
    first = published().filter(stored__sha256=sha256).first()
    return first or published().filter(replacements__sha256=sha256).first()


def _verify_ours(data: bytes) -> Verdict:
    verdict = verification.judge(inspection.inspect(data))
    # Anyone can reload this page, so a recomputation that agreed is not repeated at once.
    key = f"recomputed:{hashlib.sha256(data).hexdigest()}"
    verdict.recomputed = cache.get(key)
    if not verdict.recomputed:
        verification.recompute(verdict)
        cache.set(key, verdict.recomputed, _REMEMBERED)
    return verdict
