"""The limits and the grid table that come with the product. A published file never changes."""

import json
from importlib.resources import files

from certification.schemes import Json

LIMITS_VERSION = 1


def limits(product: str, version: int = LIMITS_VERSION) -> Json:
    return _read(f"{product}-limits-{version}")


def grid() -> Json:
    return _read("grid-2007")


def _read(name: str) -> Json:
    data: Json = json.loads((files(__package__) / "data" / f"{name}.json").read_text("utf-8"))
    return data
