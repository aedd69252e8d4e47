"""The requests that the scoring page makes."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from certification.cases.models import Status
from factories import demo

PDF = b"%PDF-1.7 made up"


class Scorer:
    def __init__(self, client, case, user, slug="audit"):
        self.client, self.case, self.user, self.slug = client, case, user, slug
        client.force_login(user)

    def url(self, name):
        return reverse(f"factories:{name}", args=[self.case.pk, self.slug])

    def save(self, row, values, seen=({},), **more):
        body = {"user": self.user.pk, "row": row, "values": values, "seen": seen, **more}
        return self.client.post(self.url("save"), body, "application/json")

    def attach(self, row, name="report.pdf", data=PDF):
        body = {"user": self.user.pk, "row": row, "file": SimpleUploadedFile(name, data)}
        return self.client.post(self.url("attach"), body)

    def state(self, **query):
        return self.client.get(self.url("state"), query, headers={"accept-language": "en"}).json()


@pytest.fixture
def scorer(client, audit, people):
    return Scorer(client, audit, people.auditor)


def stored(case, table="scores"):
    return list(case.entries.filter(table=table).values_list("values", flat=True))


def test_a_replayed_save_changes_nothing_and_adds_nothing_to_the_trail(scorer, audit):
    typed = {"score": "３.50", "met": "yes", "note": " 略有不足 "}
    replies = [scorer.save("2.10", typed).json() for _ in range(2)]
    values = {"score": "3.5", "met": "yes", "note": "略有不足"}
    assert replies == [{"result": "saved", "values": values}] * 2
    assert stored(audit) == [{"number": "2.10", **values}]
    assert audit.events.filter(action="entry.saved").count() == 1


def test_an_edit_after_a_lost_reply_is_no_conflict_but_the_overtaken_request_is(scorer, audit):
    scorer.save("2.1", {"score": "4.0"})
    assert scorer.save("2.1", {"score": "5"}, [{}, {"score": "4.0"}]).status_code == 200
    assert scorer.save("2.1", {"score": "4.0"}).status_code == 409
    assert stored(audit) == [{"number": "2.1", "score": "5"}]


def test_a_conflict_names_who_saved_what(scorer, people):
    scorer.save("1.1", {"score": "met"})
    reply = scorer.save("1.1", {"score": "unmet"}).json()
    assert reply == {"result": "conflict", "values": {"score": "met"}, "by": people.auditor.name}


@pytest.mark.parametrize(
    ("row", "values", "status"),
    [
        ("2.1", {"score": "6"}, 422),
        ("1.1", {"score": "na"}, 422),
        ("9.9", {"score": "1"}, 422),
        ("extra:nobody proposed this\0", {"score": "1"}, 422),
        ("2.1", {"met": "perhaps"}, 422),
        ("2.1", {"score": 5}, 400),
        ("2.1", ["score"], 400),
    ],
)
def test_what_is_not_a_score_is_refused_with_a_message(scorer, audit, row, values, status):
    reply = scorer.save(row, values)
    assert (reply.status_code, bool(reply.json()["message"])) == (status, True)
    assert stored(audit) == []


def test_only_the_side_whose_turn_it_is_can_score(client, audit, people):
    attempts = [
        (people.owner, "audit", 403),
        (people.owner, "self", 403),
        (people.auditor, "self", 403),
        (people.admin, "audit", 403),
        (people.other_auditor, "audit", 404),
        (people.outsider, "self", 404),
    ]
    before = list(audit.entries.values())
    for user, slug, status in attempts:
        scorer = Scorer(client, audit, user, slug)
        assert scorer.save("2.1", {"score": "0"}, [{}, {"score": "5"}]).status_code == status
        assert scorer.attach("2.1").status_code == status
    assert list(audit.entries.values()) == before


def test_an_entry_made_by_one_user_is_not_saved_as_another(scorer, audit, people):
    reply = scorer.save("2.1", {"score": "5"}, user=people.other_auditor.pk)
    assert (reply.status_code, reply.json()["result"], stored(audit)) == (403, "other_user", [])


def test_scores_are_closed_once_the_case_is_in_review(scorer, audit, driver):
    driver.advance(audit, Status.REVIEW, demo.score_all(driver))
    assert scorer.save("2.1", {"score": "0"}, [{"score": "5"}]).status_code == 403


def test_a_file_attaches_once_to_a_row_that_has_no_score_yet(scorer, audit):
    assert scorer.attach("2.6").json() == scorer.attach("2.6").json()
    assert scorer.save("2.6", {"score": "5"}).status_code == 200
    assert [item.entry.values for item in audit.evidence.all()] == [{"number": "2.6", "score": "5"}]


def test_a_refused_file_leaves_no_row_behind(scorer, audit):
    assert scorer.attach("2.6", "page.html", b"<p>").status_code == 422
    assert stored(audit) == []


def test_scoring_the_factorys_extra_indicator_takes_over_its_data_and_method(scorer, audit):
    scorer.save("extra:单位产品取水量", {"score": "0.5"})
    assert stored(audit, "extras") == [stored(audit, "self_extras")[0] | {"score": "0.5"}]


def test_the_state_has_progress_range_blockers_and_differences(scorer):
    scorer.save("1.1", {"score": "unmet", "note": "why"})
    scorer.save("7.11", {"score": "15"})  # 4.5 weighted points, but no benchmark yet
    scorer.save("5.1", {"score": "5", "met": "yes", "note": "why"})  # 0.5 of 2
    state = scorer.state()
    for figure in (">2/79<", ">76.92<", ">5.00–98.50<", 'href="#row-1.1"'):
        assert figure in state["standing"]
    flags = {
        n: [k for k in ("done", "failed", "differs") if r[k]] for n, r in state["rows"].items()
    }
    assert {n: found for n, found in flags.items() if found} == {
        "1.1": ["done", "failed", "differs"],
        "5.1": ["done", "differs"],
    }
    assert "Record the benchmark" in state["rows"]["7.11"]["gaps"]
    assert "rows" not in scorer.state(since=state["stamp"])


def test_scoring_goes_on_while_the_performance_data_are_blank(client, driver, people):
    scorer = Scorer(client, driver.open(demo.KEY, "新厂"), people.owner, "self")
    scorer.save("2.1", {"score": "5"})
    assert ">1/79<" in scorer.state()["standing"]
    assert client.get(scorer.url("scoring")).status_code == 200
