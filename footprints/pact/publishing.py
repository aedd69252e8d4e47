"""Shares an issue's footprints, and keeps them in step with its standing."""

import json
from collections.abc import Sequence
from typing import Any

from django.db import transaction

from certification.accounts.models import User
from certification.cases import access, trail
from certification.cases.errors import RefusedError
from certification.cases.models import Case, Event
from certification.cases.telling import tell
from certification.documents.models.issue import STANDINGS, Standing
from certification.documents.standing import issue_of, lock_latest
from certification.jobs import queue
from certification.jobs.models import Job
from certification.schemes import Json
from certification.text import Text
from footprints.pact import events
from footprints.pact.models import Customer, Footprint, Sharing

JOB = "pact.publish"
_STANDING_OF = {f"documents.{standing}": standing for standing in STANDINGS}
_SHARED = Text("Set which customers may read the footprint", "设置了可读取碳足迹的客户")
_NOT_VALID = Text(
    "A footprint can be given to more customers only while its documents are valid.",
    "仅在文件有效期间，才能向更多客户共享碳足迹。",
)
_STOPPED = Text("Customers cannot be given the footprint. {why}", "无法向客户提供碳足迹。{why}")


@transaction.atomic
def share(case: Case, user: User, customers: Sequence[Customer], **particulars: Any) -> Sharing:
    """Name all who may read it. `particulars` are a Sharing's `cpc`, `country` and `stated`."""
    case.lock()
    access.require(access.is_member(case, user))
    access.require(all(each.organisation_id == case.organisation_id for each in customers))
    issue = issue_of(case)
    if issue is None or issue.superseded_by_id:
        raise RefusedError(_NOT_VALID)
    sharing, _ = Sharing.objects.get_or_create(issue=issue)
    before, valid = _described(sharing), issue.status == Standing.VALID
    old = set(sharing.customers.all())
    newcomers = [customer for customer in customers if customer not in old]
    if newcomers and not valid:
        raise RefusedError(_NOT_VALID)
    for name, value in particulars.items():
        setattr(sharing, name, value)
    sharing.save()
    sharing.customers.remove(*old - set(customers))
    if valid:
        _publish(sharing)
    sharing.customers.add(*newcomers)
    events.announce(newcomers, sharing.footprints.filter(deprecated=False))
    if (after := _described(sharing)) != before:
        trail.record(case, user, "pact.shared", _SHARED, before, after)
    return sharing


def on_event(instance: Event, created: bool, **signal: Any) -> None:
    """Runs in the event's transaction, so no customer reads Active after a suspension."""
    standing = _STANDING_OF.get(instance.action) if created else None
    sharing = standing and Sharing.objects.filter(issue__case=instance.case_id).first()
    if not sharing:
        return
    if standing != Standing.VALID:
        events.announce(sharing.customers.all(), _deprecate(sharing, kept=()))
    if sharing.issue.superseded_by:
        sharing.issue = sharing.issue.superseded_by
        sharing.save(update_fields=["issue"])
    if standing in (Standing.VALID, Standing.SUPERSEDED):
        queue.enqueue(JOB, {"sharing": sharing.pk})


@transaction.atomic
def publish_again(job: Job) -> None:
    """After a reinstatement or a correction."""
    issue = lock_latest(Sharing.objects.get(pk=job.payload["sharing"]).issue)
    sharing = Sharing.objects.get(issue=issue)
    try:
        if issue.status == Standing.VALID:
            _publish(sharing)
    except RefusedError as error:
        tell(access.members(issue.case), issue.case, _STOPPED.format(why=error.message))


def _publish(sharing: Sharing) -> None:
    """The caller holds the case's lock. Whatever would now read differently gets a new id."""
    from footprints.pact.contents import contents_of  # slow to load

    last = {footprint.model: footprint for footprint in sharing.footprints.all()}
    contents, kept, made = contents_of(sharing), [], []
    for model, content in contents.items():
        text, old = json.dumps(content, ensure_ascii=False), last.get(model)
        if old and not old.deprecated and old.text == text:
            kept.append(old.pk)
            continue
        if old is None and len(last) == len(contents) == 1:
            (old,) = last.values()  # The correction was to the model's name.
        new = Footprint(sharing=sharing, issue=sharing.issue, model=model, text=text)
        new.preceding = [*old.preceding, str(old.key)] if old else []
        made.append(new)
    changed = _deprecate(sharing, kept) + Footprint.objects.bulk_create(made)
    events.announce(sharing.customers.all(), changed)


def _deprecate(sharing: Sharing, kept: Sequence[int]) -> list[Footprint]:
    ending = sharing.footprints.filter(deprecated=False).exclude(pk__in=kept)
    ended = list(ending)
    ending.update(deprecated=True)
    return ended


def _described(sharing: Sharing) -> Json:
    stated = (
        " ".join([model, *said.get("product_ids", ()), said.get("fossil_carbon", "")]).strip()
        for model, said in sorted(sharing.stated.items())
    )
    return {
        "customers": ", ".join(customer.name for customer in sharing.customers.all()),
        "pact_particulars": "; ".join(filter(None, (sharing.cpc, sharing.country, *stated))),
    }
