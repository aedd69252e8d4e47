"""Product categories. Each folder here holds one, as `CATEGORY`, and is found by itself."""

import pkgutil
from functools import cache
from importlib import import_module

from footprints.engine.category import Category


@cache
def all_categories() -> tuple[Category, ...]:
    modules = (
        import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    return tuple(module.CATEGORY for module in modules if hasattr(module, "CATEGORY"))
