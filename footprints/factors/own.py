"""An applicant's private factors, and copying them to and from its studies."""

from django.db import transaction

from certification.accounts.models import Organisation, User
from certification.cases import entries
from certification.cases.models import Case
from certification.sheets import stored
from certification.sheets.names import normal
from footprints.engine.tables import FACTORS
from footprints.factors.models import OwnFactor


def names(organisation: Organisation) -> list[str]:
    return list(dict.fromkeys(organisation.factors.values_list("name", flat=True)))


@transaction.atomic
def copy_into(case: Case, user: User, name: str) -> bool:
    """False if the study has a factor of that name, which is never overwritten."""
    entries.begin_change(case, user, "applicant")
    key = normal(name)
    if key in map(normal, case.entries.filter(table=FACTORS.key).values_list("name", flat=True)):
        return False
    for factor in case.organisation.factors.all():
        if normal(factor.name) == key:
            entries.save_entry(case, user, FACTORS.key, stored.load_values(FACTORS, factor.values))
    return True


@transaction.atomic
def keep_from(case: Case) -> int:
    """Add the study's factors whose names the applicant does not have yet; gives how many."""
    case.lock()
    known = {normal(name) for name in names(case.organisation)}
    rows = [row for row in case.entries.filter(table=FACTORS.key) if normal(row.name) not in known]
    OwnFactor.objects.bulk_create(
        OwnFactor(organisation=case.organisation, name=row.name, values=row.values) for row in rows
    )
    return len({normal(row.name) for row in rows})
