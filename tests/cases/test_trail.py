import pytest
from django.core.management import CommandError, call_command
from django.db import DatabaseError, connection, transaction
from django.urls import reverse

from certification.cases import trail
from certification.cases.models import Event, Submission


def without_triggers():
    """As someone with full rights over the database could; undone when the test rolls back."""
    on = " ON cases_event" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for verb in ("update", "delete"):
            cursor.execute(f"DROP TRIGGER cases_event_no_{verb}{on}")


def test_a_change_is_recorded_with_who_when_before_and_after(case, people, client):
    people.driver.fill(case, "about", {"address": "示例路 2 号"})
    event = case.events.last()
    assert event.actor == people.owner
    assert event.before["rows"][0]["values"]["address"] == "示例路 1 号"
    client.force_login(people.teammate)
    page = client.get(reverse("cases:trail", args=[case.pk])).text
    assert "<del>示例路 1 号</del> → <ins>示例路 2 号</ins>" in page


@pytest.mark.parametrize("model", [Event, Submission])
def test_the_database_refuses_to_rewrite_history(model, case, people):
    people.driver.advance(case, "submitted")
    for change in (lambda rows: rows.update(case=case), lambda rows: rows.delete()):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            change(model.objects.all())


def test_an_untouched_trail_checks_out(case, people, capsys):
    people.driver.advance(case, "review")
    call_command("check_trail")
    assert "are whole" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("tamper", "found_at"),
    [
        (lambda events: events.filter(sequence=2).update(actor_name="别人"), 2),
        (lambda events: events.filter(sequence=3).update(after={"rows": []}), 3),
        (lambda events: events.filter(sequence=2).delete(), 2),
        (lambda events: events.filter(sequence=3).delete(), 3),
    ],
)
def test_an_altered_removed_or_cut_off_event_is_found(tamper, found_at, case):
    assert case.trail_length == 3
    without_triggers()
    tamper(case.events)
    assert trail.first_break(case) == found_at
    with pytest.raises(CommandError, match=f"event {found_at} is altered"):
        call_command("check_trail")
