"""HTML to PDF/A-3b, from our own assets and nothing else."""

import gc
import mimetypes
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import unquote

import pydyf
from django.conf import settings
from django.contrib.staticfiles import finders
from weasyprint import CSS, HTML, Attachment, Document
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from certification.characters import plain
from certification.documents import charsets, fonts, markup

# Relative addresses resolve against this. The name is reserved, and is never looked up.
_ASSETS = "https://assets.invalid/"


class OwnAssets(URLFetcher):  # type: ignore[misc]
    """Serves static files and data: addresses. Anything else stops the render."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)

    def fetch(self, url: str, headers: dict[str, str] | None = None) -> URLFetcherResponse:
        if not url.startswith(_ASSETS):
            return super().fetch(url, headers)
        name = unquote(url.removeprefix(_ASSETS)).removeprefix(settings.STATIC_URL.lstrip("/"))
        media_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
        return URLFetcherResponse(url, _static_file(name), {"Content-Type": media_type})


def _static_file(name: str) -> bytes:
    path = finders.find(name)
    if not path:
        raise FileNotFoundError(name)
    return Path(path).read_bytes()


@cache
def _stylesheet() -> CSS:
    return CSS(string=_static_file("documents/print.css").decode(), url_fetcher=OwnAssets())


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Layout makes a great many objects that all stay in use; sweeping them is time lost."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _finish(document: Document, pdf: pydyf.PDF) -> None:
    for item in pdf.objects:
        if not isinstance(item, pydyf.Stream):
            continue
        if item.extra.get("Subtype") == "/OpenType":
            item.stream = [charsets.with_identity(font) for font in item.stream]
        if item.compress:
            _compress(item)


def _compress(stream: pydyf.Stream) -> None:
    """Once, at the usual level. pydyf would do it twice at the slowest, for 1 % fewer bytes."""
    content = pydyf.Stream(stream.stream).data.partition(b"\nstream\n")[2]
    stream.stream, stream.compress = [zlib.compress(content.removesuffix(b"\nendstream"))], False
    stream.extra["Filter"] = "/FlateDecode"


def _laid_out(html: str) -> Document:
    """A certificate is set loosely if it keeps to one page that way, and else tightly."""
    for loose in (True, False):
        source = HTML(string=html, base_url=_ASSETS, url_fetcher=OwnAssets())
        markup.finish(source.etree_element)
        sheet = source.etree_element.find(".//section[@id='sheet']")
        if sheet is not None and loose:
            sheet.set("class", f"{sheet.get('class')} loose")
        document = source.render(font_config=fonts.configuration(), stylesheets=[_stylesheet()])
        if sheet is None or "sheet-end" in document.pages[0].anchors:
            break
    return document


def write_pdf(html: str, files: Iterable[tuple[str, bytes, str]] = ()) -> bytes:
    """`files` are embedded; each is a name, its content and a description.

    They are asked for only when the pages are set, so they may be made in the meantime.
    """
    html = plain(html)
    for character in fonts.without_glyph(html):
        html = html.replace(character, fonts.stand_in(character))
    with fonts.in_use, _collector_paused():
        try:
            document = _laid_out(html)
            attachments = [
                Attachment(string=data, name=name, description=description, relationship="Source")
                for name, data, description in sorted(files)
            ]
            pdf: bytes = document.write_pdf(
                attachments=attachments, pdf_variant="pdf/a-3b", finisher=_finish
            )
        except FatalURLFetchingError as error:  # not an Exception, so it would end a worker
            raise ValueError(f"A document may load only our own assets. {error}") from error
    return pdf
