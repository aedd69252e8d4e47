"""The trail: append-only, and chained by hashes so that a change to the past shows."""

import hashlib
import json
from collections.abc import Iterator
from datetime import UTC

from django.db import transaction
from django.utils import timezone

from certification.accounts.models import User
from certification.cases.models import Case, Event
from certification.schemes import Json
from certification.text import Text


@transaction.atomic(savepoint=False)
def record(
    case: Case,
    user: User | None,
    action: str,
    text: Text,
    before: Json | None = None,
    after: Json | None = None,
) -> Event:
    """Add an event; `user` is None for the system. Use no floats: databases may respell them."""
    row = Case.objects.filter(pk=case.pk)
    length, head = row.select_for_update(no_key=True).values_list("trail_length", "trail_head")[0]
    event = Event(
        case=case,
        sequence=length + 1,
        at=timezone.now(),
        actor=user,
        actor_name=user.name if user else "",
        action=action,
        wording=text.to_json(),
        before=before,
        after=after,
    )
    event.digest = digest(event, head)
    event.save()
    case.trail_length, case.trail_head = event.sequence, event.digest
    row.update(trail_length=event.sequence, trail_head=event.digest)
    return event


def content(event: Event) -> Json:
    """Everything that an event's digest covers."""
    return {
        "case": event.case_id,
        "sequence": event.sequence,
        "at": event.at.astimezone(UTC).isoformat(timespec="microseconds"),
        "actor": event.actor_id,
        "actor_name": event.actor_name,
        "action": event.action,
        "wording": event.wording,
        "before": event.before,
        "after": event.after,
    }


def digest(event: Event, previous: str) -> str:
    canonical = json.dumps(content(event), sort_keys=True, separators=(",", ":"))
    return hashlib.sha256((previous + canonical).encode()).hexdigest()


def first_break(case: Case) -> int | None:
    """The number of the first event that is altered or missing; None if the trail is whole."""
    head, length = "", 0
    # Events added since `case` was loaded are left for the next check.
    for event in case.events.filter(sequence__lte=case.trail_length).iterator(chunk_size=100):
        length += 1
        if event.sequence != length or event.digest != digest(event, head):
            return length
        head = event.digest
    if length < case.trail_length:
        return length + 1
    return None if head == case.trail_head else length


def broken_trails() -> Iterator[tuple[Case, int]]:
    for case in Case.objects.order_by("pk").iterator():
        if (sequence := first_break(case)) is not None:
            yield case, sequence
