"""The protocol, as a customer's system and every outsider meet it."""

import json
import re
import time
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone

from certification.cases import opening
from certification.cases.calculation import calculate_case
from certification.cases.driver import Driver
from certification.cases.errors import RefusedError
from certification.documents import standing
from certification.documents.models import Issue
from certification.jobs.queue import run_pending
from certification.notices.models import Notice
from footprints.pact import customers, publishing
from footprints.pact.contents import EXPORT
from footprints.pact.models import Message
from tests.api.support import Api
from tests.pact.support import System, ask_for_token, basic, code_of, issue
from tests.support.listener import listening
from tests.verification.support import PER_KG, amend

pytestmark = pytest.mark.second_pass
_ID = "3a6c14a7-4deb-498a-b5ea-16ce2535b576"


def statuses(buyer):
    return [pf["status"] for pf in buyer.footprints() if pf["productNameCompany"].endswith("A")]


def figure(pf):
    return float(pf["pcf"]["pcfExcludingBiogenicUptake"])


@pytest.fixture
def their_host(world):
    with listening() as mock:
        mock.answer = lambda call: (200, b'{"access_token": "theirs"}', {})
        mock.events = lambda: [json.loads(c.body) for c in mock.calls if c.path == "/3/events"]
        customers.set_callback(world.buyer.customer, world.people.admin, mock.url, "us", "word")
        yield mock


def test_a_named_customer_reads_what_was_issued(world):
    first, second = world.buyer.footprints()
    stages = world.a.snapshot.content()["summary"]["stages"]
    assert figure(first) == pytest.approx(float(stages["materials"]) + float(stages["production"]))
    assert first["pcf"]["verification"]["providerName"] == "Example Certification Centre"
    assert first["productClassifications"] == ["urn:pact:productclassification:un-cpc:44815"]
    assert world.buyer.footprints(validOn=timezone.now().isoformat()) == [first, second]
    assert first["productIds"] != second["productIds"]
    assert first["companyIds"] == second["companyIds"]
    assert world.buyer.client.get(f"/3/footprints/{first['id']}").json() == {"data": first}
    assert json.loads(EXPORT.file_of(calculate_case(world.a), world.a)) == first


def test_pages_link_on_with_their_filters(world):
    page = world.buyer.client.get("/3/footprints?limit=1&status=Active")
    link = re.fullmatch(r'<(http://testserver/3/footprints\?.*)>; rel="next"', page["Link"])[1]
    last = world.buyer.client.get(link)
    assert "status=Active" in link and not last.has_header("Link")
    assert page.json()["data"] + last.json()["data"] == world.buyer.footprints()


def test_filters_are_and_between_and_or_within(world):
    a, b = world.buyer.footprints()
    one, start, end = a["productIds"][0], a["validityPeriodStart"], a["validityPeriodEnd"]
    for query, expected in (
        ({"productId": one.upper()}, [a]),
        ({"productId": [one, b["productIds"][0], "urn:x:y"]}, [a, b]),
        ({"productid": one, "geography": "DE"}, []),
        ({"companyId": a["companyIds"][0], "geography": "Eastern Asia"}, [a, b]),
        ({"companyId": "urn:x:y"}, []),
        ({"classification": a["productClassifications"][0], "x-their-own": "1"}, [a, b]),
        ({"classification": "urn:x:y"}, []),
        ({"validOn": start}, [a, b]),
        ({"validOn": "1900-01-01T00:00:00 08:00"}, []),
        ({"validAfter": "2020-01-01T00:00:00.000Z"}, [a, b]),
        ({"validAfter": start}, []),
        ({"validBefore": "2099-01-01"}, [a, b]),
        ({"validBefore": end}, []),
        ({"status": "active"}, [a, b]),
        ({"status": "Deprecated"}, []),
    ):
        assert world.buyer.footprints(**query) == expected, query


def test_bad_requests_get_the_protocols_errors(world):
    buyer, get = world.buyer, world.buyer.client.get
    assert code_of(get(f"/3/footprints/{_ID}")) == (404, "NotFound")
    assert code_of(get("/3/events")) == (405, "NotImplemented")
    assert buyer.send("Published", {"pfIds": [_ID]}).status_code == 200
    assert buyer.send("RequestRejected", {"requestEventId": "1", "error": {"a": 1}}).text == ""
    for response in (
        *(get(f"/3/footprints?{q}") for q in ("limit=-1", "validOn=soon", "product=1", "after=x")),
        get("/3/footprints/1"),
        buyer.client.post("/3/events", "{", "application/json"),
        buyer.client.post("/3/events", "[]", "application/json"),
        buyer.send("Published", {"pfIds": ["urn:gtin:1"]}),
        buyer.send("Published", {"pfIds": [_ID]}, time=None),
        buyer.send("Unknown", {}),
        buyer.send("RequestFulfilled", {"requestEventId": "1", "pfs": []}),
        buyer.send("RequestCreated", {}),  # with no address registered
    ):
        assert code_of(response) == (400, "BadRequest")
    assert not Message.objects.exists()


def test_tokens_go_only_to_right_credentials(world):
    client_id = world.buyer.customer.client_id
    for wrong in ("", "Basic ***", basic(client_id, ""), basic(client_id, "x"), basic("\0", "é")):
        assert ask_for_token(wrong).json() == {"error": "invalid_client"}
    refused = ask_for_token(world.buyer.basic, "grant_type=password")
    assert (refused.status_code, refused.json()["error"]) == (400, "unsupported_grant_type")


def test_every_route_turns_every_outsider_away(world):
    people, path = world.people, f"/3/footprints/{world.buyer.footprints()[0]['id']}"
    rival = System.of(people.outsider, "别家的客户")
    borrowed = world.buyer.customer.client_id + "." + rival.token.partition(".")[2]
    revoked, replaced = System.of(people.owner, "甲"), System.of(people.owner, "乙")
    customers.revoke(revoked.customer, people.owner)
    customers.renew(replaced.customer, people.owner)
    outsiders = [Client(), Api(people.owner).client, revoked.client, replaced.client]
    outsiders.append(Client(headers={"authorization": f"Bearer {borrowed}"}))
    for user in (people.owner, people.auditor, people.admin):
        outsiders.append(Client())
        outsiders[-1].force_login(user)
    for client in outsiders:
        for response in (client.get("/3/footprints"), client.get(path), client.post("/3/events")):
            assert code_of(response) == (401, "BadRequest")
    assert {ask_for_token(each.basic).status_code for each in (revoked, replaced)} == {401}
    for unnamed in (rival, System.of(people.owner, "丙")):
        assert unnamed.footprints() == []
        assert code_of(unnamed.client.get(path)) == (403, "AccessDenied")
    assert world.buyer.client.get("/api/v1/products").status_code == 401
    for user, named in ((people.admin, []), (people.owner, [rival.customer])):
        with pytest.raises(PermissionDenied):
            publishing.share(world.a, user, named)


def test_a_token_expires_and_is_rationed(world, monkeypatch, settings):
    settings.API_REQUESTS_A_MINUTE = 1
    assert 429 in {world.buyer.client.get("/3/footprints").status_code for _ in range(3)}
    later = time.time() + 3601
    monkeypatch.setattr(time, "time", lambda: later)
    assert code_of(world.buyer.client.get("/3/footprints")) == (401, "TokenExpired")


@pytest.mark.parametrize("measure", ["suspend", "withdraw", "surrender"])
def test_a_measure_deprecates_at_once(world, measure):
    before = world.buyer.footprints()
    standing.take(world.a, world.people.reviewer, measure, "理由")
    assert world.buyer.footprints() == [before[0] | {"status": "Deprecated"}, before[1]]
    with pytest.raises(RefusedError):
        System.of(world.people.owner, "新客户", world.a)
    publishing.share(world.a, world.people.owner, [])
    assert world.buyer.footprints() == before[1:]


def test_expiry_does_not_wait_for_the_worker(world):
    Issue.objects.filter(case=world.a).update(valid_until=timezone.localdate() - timedelta(1))
    assert statuses(world.buyer) == ["Deprecated"]


def test_reinstatement_gives_a_new_footprint_and_the_customer_is_told(world, their_host):
    for measure in ("suspend", "reinstate"):
        standing.take(world.a, world.people.reviewer, measure, "理由")
    run_pending()
    old, _, new = world.buyer.footprints()
    assert statuses(world.buyer) == ["Deprecated", "Active"]
    assert new["precedingPfIds"] == [old["id"]] and new["pcf"] == old["pcf"]
    assert [e["data"] for e in their_host.events()] == [{"pfIds": [pf["id"]]} for pf in (old, new)]


def test_a_correction_takes_over_the_customers(world):
    people = world.people
    driver = Driver(people.owner, people.auditor, people.other_reviewer, people.admin)
    correction = opening.open_successor(world.a, people.owner, "correction", "用量有误")
    mass = float(correction.entries.get(table="materials", name="镀锌钢板").values["mass"])
    amend(driver, correction, "materials", "镀锌钢板", mass=f"{mass + 0.1:.3f}")
    assert statuses(world.buyer) == ["Active"]
    issue(driver, correction)
    assert statuses(world.buyer) == ["Deprecated"]
    run_pending()
    old, _, new = world.buyer.footprints()
    assert (new["status"], new["precedingPfIds"]) == ("Active", [old["id"]])
    assert new["productIds"] == old["productIds"]
    assert figure(new) - figure(old) == pytest.approx(float(PER_KG) / 10)
    publishing.share(correction, people.owner, [])
    assert statuses(world.buyer) == []


def test_only_a_change_gives_a_new_id(world):
    named = [world.buyer.customer]
    publishing.share(world.a, world.people.owner, named)
    assert statuses(world.buyer) == ["Active"]
    publishing.share(world.a, world.people.owner, named, cpc="4481")
    assert statuses(world.buyer) == ["Deprecated", "Active"]


def test_a_request_is_answered_once_at_the_registered_address(world, their_host):
    first = world.buyer.footprints()[0]
    for _ in range(2):
        asked = {"productId": first["productIds"], "comment": "请提供"}
        assert world.buyer.send("RequestCreated", asked).status_code == 200
    world.buyer.send("RequestCreated", {"productId": ["urn:pact:null"]}, id="request-2")
    run_pending()
    fulfilled, rejected = their_host.events()
    assert fulfilled["type"] == "org.wbcsd.pact.ProductFootprint.RequestFulfilledEvent.3"
    assert fulfilled["data"] == {"requestEventId": "request-1", "pfs": [first]}
    assert rejected["type"] == "org.wbcsd.pact.ProductFootprint.RequestRejectedEvent.3"
    assert rejected["data"]["error"]["code"] == "NotFound"
    sent = [call.headers["Authorization"] for call in their_host.calls[:2]]
    assert sent == [basic("us", "word"), "Bearer theirs"]
    assert Notice.objects.filter(user=world.people.owner, key__startswith="pact").count() == 1


def test_a_request_cannot_choose_where_the_answer_goes(world, their_host):
    with listening() as elsewhere:
        world.buyer.send("RequestCreated", {}, source=elsewhere.url)
        named = elsewhere.url.replace("127.0.0.1", "localhost")
        for bad in ({"source": named}, {"id": "\0"}, {"data": {"productId": [1]}}):
            response = world.buyer.send("RequestCreated", **{"data": {}, "id": "2"} | bad)
            assert code_of(response) == (400, "BadRequest")
        run_pending()
    assert (len(their_host.events()), elsewhere.calls) == (1, [])


def test_an_answer_is_tried_again_without_what_was_taken_back(world, their_host):
    usual = their_host.answer

    def answer(call):
        return (200, b"<html>", {}) if len(their_host.calls) == 1 else usual(call)

    their_host.answer = answer
    world.buyer.send("RequestCreated", {})
    publishing.share(world.a, world.people.owner, [])
    run_pending()
    (event,) = their_host.events()
    assert event["data"]["pfs"] == world.buyer.footprints() and len(their_host.calls) == 3
