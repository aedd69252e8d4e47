"""An ERP takes a case from a file to its document, by the pages' own rules."""

import hashlib
import json
from decimal import Decimal

import pytest

from certification.cases import trail
from certification.cases.models import Case
from footprints.ecolabels import demo as labels
from tests.api.support import Api, code_of
from tests.support.cases import EXAMPLES

pytestmark = pytest.mark.second_pass
ROW = {"model": "X", "type": "drum", "capacity": "9", "energy": "1.26", "water": "82"}
ROW |= {"wash_ratio": "1.05"}


@pytest.fixture
def erp(people):
    return Api(people.owner)


def test_a_workbook_gives_the_samples_result_and_a_broken_one_its_cells(erp):
    case = erp.open("printer")
    broken = erp.send(
        f"{case}/uploads", "a.xlsx", (EXAMPLES / "broken/printer-laser.xlsx").read_bytes()
    )
    assert not broken["savable"]
    assert any(p["level"] == "error" and p["sheet"] and p["cell"] for p in broken["problems"])
    assert code_of(erp.call("post", f"{case}/uploads/{broken['id']}/confirmation")) == (
        409,
        "refused",
    )

    upload = erp.send(f"{case}/uploads", "a.xlsx", (EXAMPLES / "printer-laser.xlsx").read_bytes())
    assert erp.get(f"{case}/result")["summary"] is None
    assert erp.post(f"{case}/uploads/{upload['id']}/confirmation")["state"] == "saved"
    result = erp.get(f"{case}/result")
    expected = json.loads((EXAMPLES / "expected.json").read_text())["printer-laser.xlsx"]
    assert float(result["summary"]["total_kgco2e"]) == pytest.approx(
        float(expected["total_kgco2e"])
    )
    refusal = erp.call(
        "post", f"{case}/submission", {"revision": result["revision"], "truthful": True}
    )
    assert refusal.json()["error"]["problems"] == result["blockers"] != []


def test_a_bill_is_asked_about_and_then_saved(erp):
    case = erp.open("hood")
    content = "名称,材质,数量,重量(kg)\n外壳,不锈钢,1,5\n叶轮,ABS,2,0.4\n".encode()
    bill = erp.send(f"{case}/bills", "bom.csv", content)
    (question,) = bill["questions"]
    masses = {Decimal(option["total_mass_kg"]): option["key"] for option in question["options"]}
    assert masses.keys() == {Decimal("5.8"), Decimal("5.4")}
    url, revision = f"{case}/bills/{bill['id']}", erp.get(case)["revision"]
    assert code_of(erp.call("post", f"{url}/confirmation", {"revision": revision}))[1] == "refused"
    bill = erp.post(f"{url}/answers", answers={question["key"]: masses[Decimal("5.8")]})
    assert (bill["savable"], bill["total_mass_kg"]) == (True, "5.8")
    assert erp.post(f"{url}/confirmation", revision=revision)["state"] == "saved"
    rows = erp.get(f"{case}/rows", table="materials")["items"]
    assert sum(Decimal(row["values"]["mass"]) for row in rows) == Decimal("5.8")


def test_rows_are_checked_versioned_paged_and_in_the_trail(erp):
    case = erp.open("washer")
    bad = erp.call("post", f"{case}/rows", {"table": "models", "values": ROW | {"water": "很多"}})
    assert [problem["column"] for problem in bad.json()["error"]["problems"]] == ["water"]
    stray = {"table": "models", "values": ROW | {"waterr": "1"}}
    assert code_of(erp.call("post", f"{case}/rows", stray)) == (422, "invalid")
    assert erp.call("post", f"{case}/rows", {"table": "clauses", "values": {}}).status_code == 403
    rows = [erp.post(f"{case}/rows", table="models", values=ROW | {"model": m}) for m in "ABC"]
    url, change = f"{case}/rows/{rows[0]['id']}", {"version": 1, "values": {"water": "0.09 m3"}}
    assert erp.call("patch", url, change).json()["values"] == ROW | {"model": "A", "water": "90"}
    change["values"]["water"] = "70"
    assert code_of(erp.call("patch", url, change)) == (409, "stale")
    first = erp.get(f"{case}/rows", table="models", size=2)
    last = erp.get(f"{case}/rows", table="models", size=2, page=first["next_page"])
    assert ([row["values"]["model"] for row in last["items"]], last["next_page"]) == (["C"], None)
    assert erp.call("delete", f"{url}?version=2").status_code == 204
    assert Case.objects.get().events.last().actor_name == "Test owner (API: ERP)"
    assert trail.first_break(Case.objects.get()) is None


def test_a_key_makes_a_write_happen_once(erp):
    case = erp.open("washer")
    body = {"table": "models", "values": ROW}
    assert erp.call("post", f"{case}/rows", body | {"table": "x"}, "k").status_code == 422
    first, again = (erp.call("post", f"{case}/rows", body, "k") for _ in range(2))
    assert (again.status_code, again.json()) == (201, first.json())
    assert len(erp.get(f"{case}/rows", table="models")["items"]) == 1
    other = erp.call("post", f"{case}/rows", body | {"values": ROW | {"model": "Y"}}, "k")
    assert code_of(other) == (409, "key_reused")
    sample = (EXAMPLES / "washers.csv").read_bytes()
    assert len({erp.send(f"{case}/uploads", "a.csv", sample, "u")["id"] for _ in range(2)}) == 1


def test_a_submitted_case_ends_as_documents_that_the_register_finds(erp, people):
    url = erp.open("washer", "滚筒洗衣机")
    erp.post(f"{url}/rows", table="models", values=ROW)
    stale = {"revision": erp.get(url)["revision"], "truthful": True}
    report = {
        "laboratory": "示例检测中心",
        "number": "T-1",
        "date": "2026-03-02",
        "brand": "示例牌",
    }
    row = erp.post(f"{url}/rows", table="test_report", values=report | {"factory": "示例工厂"})
    erp.send(f"{url}/evidence", "报告.txt", b"made up", row_id=row["id"])
    assert code_of(erp.call("post", f"{url}/submission", stale)) == (409, "stale")
    ready = stale | {"revision": erp.get(url)["revision"]}
    unscoped = Api(people.owner, ("read", "write"))
    assert code_of(unscoped.call("post", f"{url}/submission", ready)) == (403, "forbidden")
    assert erp.post(f"{url}/submission", **ready)["status"] == "submitted"

    driver = people.driver
    driver.advance(Case.objects.get(), "issued", lambda c: labels._record_clauses(driver, c, "T-1"))
    documents = {item["kind"]: item for item in erp.get(f"{url}/documents")["items"]}
    pdf = b"".join(erp.call("get", f"{url}/documents/certificate.pdf").streaming_content)
    assert hashlib.sha256(pdf).hexdigest() == documents["certificate"]["sha256"]
    (found,) = Api(people.outsider).get("/register", q="滚筒")["items"]
    assert (found["number"], found["standing"]) == (documents["certificate"]["number"], "valid")


def test_the_library_gives_figures_but_not_licensed_ones(erp, monkeypatch):
    figures = [item["kgco2e"] for item in erp.get("/factors", q="电力", size=500)["items"]]
    assert "0.5777" in figures
    monkeypatch.setattr("footprints.factors.entries.LICENSED", "cite")
    items = erp.get("/factors", size=500)["items"]
    assert {item["kgco2e"] for item in items if item["redistribution"] == "cite"} == {None}
