"""The library's versions in the database, and the one that a case keeps."""

import hashlib
import json
from collections.abc import Sequence
from functools import lru_cache

from django.db.models import QuerySet
from django.utils import timezone

from certification.cases.models import Case
from footprints.factors.library import SHIPPED, Library, shipped
from footprints.factors.models import LibraryVersion
from footprints.factors.rows import SourceRow


def digest(rows: Sequence[SourceRow]) -> str:
    return hashlib.sha256(json.dumps(rows, sort_keys=True).encode()).hexdigest()


def published() -> QuerySet[LibraryVersion]:
    return LibraryVersion.objects.exclude(published_at=None).defer("rows")


def current_number() -> int:
    return (published().first() or _store_shipped()).number


def library(number: int) -> Library:
    version = published().filter(number=number).first() or _store_shipped()
    if version.number != number:
        raise LibraryVersion.DoesNotExist
    return _built(version.number, version.digest)


def library_of(case: Case) -> Library:
    return library(case.pinned.get("library", SHIPPED))


def newer_than(case: Case) -> list[LibraryVersion]:
    """The latest first."""
    return list(published().filter(number__gt=case.pinned.get("library", SHIPPED)))


def _store_shipped() -> LibraryVersion:
    # Stored at first use, so that a release with other starter rows moves no study.
    rows = shipped().rows
    values = {"rows": rows, "digest": digest(rows), "published_at": timezone.now()}
    return LibraryVersion.objects.get_or_create(number=SHIPPED, defaults=values)[0]


@lru_cache(maxsize=8)
def _built(number: int, digest: str) -> Library:
    return Library(number, LibraryVersion.objects.get(number=number, digest=digest).rows)
