"""Many auditors saving score rows at once, each keeping a list of what was acknowledged."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException

from django.urls import reverse

from certification.cases import team
from factories.demo import audit_in_evaluation
from tests.support.cases import make_user
from tests.support.web import Visitor

TEAM = 10


class Scorer:
    def __init__(self, visitor, case, row):
        self.visitor, self.case, self.row = visitor, case, row
        self.url = reverse("factories:save", args=[case.pk, "audit"])
        self.acknowledged, self.errors, self.seen = [], [], {}

    def score_until(self, deadline):
        while time.monotonic() < deadline:
            # After a failure the same entry goes again, as it does from the browser's queue.
            note = f"{self.row} #{len(self.acknowledged)}"
            entry = {"user": self.visitor.user.pk, "row": self.row, "seen": [self.seen]}
            try:
                status, body = self.visitor.post_json(
                    self.url, entry | {"values": {"score": "5", "note": note}}
                )
            except (OSError, HTTPException) as error:
                status = repr(error)
            if status == 200:
                self.seen = json.loads(body)["values"]
                self.acknowledged.append(note)
            else:
                self.errors.append(status)
                time.sleep(0.2)

    def lost(self):
        """Acknowledged notes that are not in the trail, or that the stored row is older than."""
        events = self.case.events.filter(action="entry.saved", actor=self.visitor.user)
        saved = [event.after["rows"][0]["values"]["note"] for event in events]
        row = self.case.entries.filter(table="scores", name=self.row).first()
        if saved and row.values["note"] != saved[-1]:
            return self.acknowledged
        return sorted(set(self.acknowledged) - set(saved))


def gather(people, port, count):
    """Teams of ten share a case, so that they contend for its lock."""
    scorers = []
    for start in range(0, count, TEAM):
        case = audit_in_evaluation(people.driver, f"厂区 {start}")
        auditors = [make_user(f"a{n}", "auditor") for n in range(start, min(count, start + TEAM))]
        team.assign(case, people.admin, auditors)
        for number, auditor in enumerate(auditors, 1):
            team.declare(case, auditor)
            scorers.append(Scorer(Visitor(port, auditor), case, f"2.{number}"))
    return scorers


def score(scorers, seconds, meanwhile=lambda: None):
    deadline = time.monotonic() + seconds
    with ThreadPoolExecutor(len(scorers)) as pool:
        running = [pool.submit(scorer.score_until, deadline) for scorer in scorers]
        meanwhile()
    for future in running:
        future.result()
