"""The picture of the body's seal."""

import io
from typing import IO

from PIL import Image, ImageOps

from certification.accounts.people import RefusedError
from certification.text import Text

LARGEST_MB = 5
_MOST_PIXELS = 25_000_000
_STORED_SIDE = 800  # about 500 dpi at a seal's 42 mm
_UNREADABLE = Text("The seal must be a PNG or JPEG picture.", "印章须为 PNG 或 JPEG 图片。")
_TOO_LARGE = Text(
    "The picture must be under {size} MB and 25 megapixels.",
    "图片须小于 {size} MB 且不超过 2500 万像素。",
).format(size=LARGEST_MB)


def as_png(file: IO[bytes], size: int) -> bytes:
    """Drawn afresh, so that nothing but pixels reaches a signed document."""
    if size > LARGEST_MB * 2**20:
        raise RefusedError(_TOO_LARGE)
    try:
        with Image.open(file, formats=("PNG", "JPEG")) as opened:
            if opened.width * opened.height > _MOST_PIXELS:
                raise RefusedError(_TOO_LARGE)
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError:
        raise RefusedError(_TOO_LARGE) from None
    except (OSError, SyntaxError, ValueError):
        raise RefusedError(_UNREADABLE) from None
    picture.thumbnail((_STORED_SIDE, _STORED_SIDE))
    picture.info.clear()
    stored = io.BytesIO()
    picture.save(stored, "PNG")
    return stored.getvalue()
