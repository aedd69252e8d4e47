import io
from typing import IO

from django.http import FileResponse

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def download(
    content: bytes | IO[bytes], name: str, media_type: str, *, inline: bool = False
) -> FileResponse:
    """A file that the browser neither runs, guesses the type of, nor keeps in a shared cache."""
    name = "".join(c if c.isprintable() and c not in '/\\"' else "_" for c in name)
    response = FileResponse(
        io.BytesIO(content) if isinstance(content, bytes) else content,
        as_attachment=not inline,
        filename=name,
        content_type=media_type,
    )
    response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    response["X-Content-Type-Options"] = "nosniff"
    response["Cache-Control"] = "private, no-store"
    return response
