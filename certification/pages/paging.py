from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest


def paged(
    request: HttpRequest, items: "Sequence[Any] | QuerySet[Any]", size: int = 50
) -> Page[Any]:
    """The page asked for. Pass it as `page` to parts/pager.html."""
    return Paginator(items, size).get_page(request.GET.get("page"))
