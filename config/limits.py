"""The cap on the size of a request."""

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string

from config.health import Handler

# Above every form's own limit, so that a file a little too large gets that form's message.
MAX_MEGABYTES = 64


def refuse_huge_bodies(get_response: Handler) -> Handler:
    """Django would copy any upload to disk, however large, before a form could refuse it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > MAX_MEGABYTES * 2**20:
            return HttpResponse(render_to_string("413.html"), status=413)
        return get_response(request)

    return middleware
