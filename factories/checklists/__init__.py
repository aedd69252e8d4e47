"""The checklists that ship with the product. Each TOML file here becomes a scheme."""

import json
import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


def parse(text: str) -> dict[str, Any]:
    """A checklist file as JSON values. Numbers with a point stay text, to keep them exact."""
    return tomllib.loads(text, parse_float=str)


@cache
def _all() -> dict[str, str]:
    paths = (path for path in files(__name__).iterdir() if path.name.endswith(".toml"))
    found = [parse(path.read_text(encoding="utf-8")) for path in paths]
    found.sort(key=lambda data: (data.get("order", 99), data["key"]))
    return {data["key"]: json.dumps(data) for data in found}


def shipped_keys() -> list[str]:
    return list(_all())


def shipped(key: str) -> dict[str, Any]:
    """A copy that the caller may change."""
    data: dict[str, Any] = json.loads(_all()[key])
    return data
