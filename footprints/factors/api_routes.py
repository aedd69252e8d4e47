"""The factor library through the API."""

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from certification.api.gate import caller
from certification.api.root import api
from certification.api.shapes import Page, Paging, Words, answers, page_of
from certification.figures import plain
from certification.schemes import Json
from footprints.factors import versions
from footprints.factors.entries import Entry

router = Router(tags=["Factors"])
api.add_router("", router)


class Factor(Schema):
    name: str = Field(description="What a row's `factor` should say")
    library_version: int
    kgco2e: str | None = Field(description="For one `unit`; null if the figure is licensed")
    unit: str
    region: str
    year: int | None
    proxy: bool
    boundary: str
    source: str
    licence: str
    redistribution: str


@router.get("/factors", response=answers(Page[Factor]))
def search_factors(request: HttpRequest, paging: Query[Paging], q: Words = "") -> object:
    """The library's current version."""
    caller(request)
    number = versions.current_number()
    found = versions.library(number).search(q[:200], "")
    return page_of(found, paging, lambda entry: _factor(entry) | {"library_version": number})


def _factor(entry: Entry) -> Json:
    provenance = entry.provenance
    return {
        "name": str(entry.label),
        "kgco2e": None if entry.licensed else plain(entry.kgco2e),
        "proxy": entry.proxy is not None,
        "source": provenance["publisher_table"],
        **{key: getattr(entry, key) for key in ("unit", "region", "year")},
        **{key: provenance[key] for key in ("boundary", "licence", "redistribution")},
    }
