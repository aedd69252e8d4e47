"""Versions of the grid table. The newest is for new cases; a case keeps the one it began with."""

from django.db import IntegrityError, transaction

from certification.accounts.models import User
from footprints.ecolabels.models import GridVersion
from footprints.ecolabels.rules import shipped
from footprints.ecolabels.rules.coefficient import Grid

SHIPPED = 1


def current_version() -> int:
    return GridVersion.objects.values_list("version", flat=True).first() or SHIPPED


def load(version: int) -> Grid:
    data = shipped.grid() if version == SHIPPED else GridVersion.objects.get(pk=version).data
    return Grid.from_json(data)


def publish(grid: Grid, user: User) -> bool:
    """False if its version number was taken meanwhile, as by a double click."""
    try:
        with transaction.atomic():
            GridVersion.objects.create(version=grid.version, data=grid.to_json(), published_by=user)
    except IntegrityError:
        return False
    return True
