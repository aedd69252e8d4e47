from collections.abc import Sequence
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.functional import cached_property

from certification.pages import exporting

_PLACES = "list_places"  # in the session: a list's path → the query that it was last seen with
_LISTS_KEPT = 10
_PAGES_AHEAD = 9


class _Pages(Paginator):  # type: ignore[type-arg]
    exportable = False
    whole = False  # the one page holds the list for an export
    counted_to: int | None = None

    @cached_property
    def count(self) -> int:
        if self.counted_to is None or not isinstance(self.object_list, QuerySet):
            return super().count
        return self.object_list.order_by().values("pk")[: self.counted_to].count()

    @property
    def has_more(self) -> bool:
        """Whether there are more than `count`."""
        return self.count == self.counted_to


def paged(
    request: HttpRequest,
    items: "Sequence[Any] | QuerySet[Any]",
    size: int = 50,
    *,
    export: bool = False,
    endless: bool = False,
    load_from: "QuerySet[Any] | None" = None,
) -> Page[Any]:
    """The page asked for. Pass it as `page` to parts/pager.html, which follows the list.

    With `export`, a signed-in user can download the whole list. An `endless` list grows with the
    instance, and is counted only a few pages ahead. With `load_from` its search runs once, for keys
    alone, and the page's rows are then taken from there.
    """
    signed_in = hasattr(request, "user") and request.user.is_authenticated
    whole = export and signed_in and exporting.is_asked_for(request)
    asked = "1" if whole else request.GET.get("page", "")
    pages = _Pages(items, exporting.MOST_ROWS if whole else size)
    pages.exportable, pages.whole = export and signed_in, whole
    if endless and not whole:
        number = int(asked) if asked.isdecimal() and len(asked) < 9 else 1
        pages.counted_to = (max(number, 1) + _PAGES_AHEAD) * size
    if pages.counted_to and load_from is not None and isinstance(items, QuerySet):
        pages.object_list = list(items.values_list("pk", flat=True)[: pages.counted_to])
        page = pages.get_page(asked)
        rows = load_from.in_bulk(page.object_list)
        page.object_list = [rows[key] for key in page.object_list if key in rows]
    else:
        page = pages.get_page(asked)
    if whole:
        exporting.expect(request, pages.count)
    elif request.method == "GET" and signed_in:
        _remember(request, page.number > 1 or "q" in request.GET)
    return page


def _remember(request: HttpRequest, worth_it: bool) -> None:
    before = request.session.get(_PLACES, {})
    places = {path: query for path, query in before.items() if path != request.path}
    if worth_it:
        places[request.path] = request.GET.dict()
    if places != before:
        request.session[_PLACES] = dict(list(places.items())[-_LISTS_KEPT:])


class KeepPlaceMiddleware(MiddlewareMixin):
    """A save that leads back to a list leads to the page and search that the user had left."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.method == "POST" and response.has_header("Location"):
            target = urlsplit(response["Location"])
            place = request.session.get(_PLACES, {}).get(target.path)
            if place and dict(parse_qsl(target.query)).items() <= place.items():
                response["Location"] = target._replace(query=urlencode(place)).geturl()
        return response
