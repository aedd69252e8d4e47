import pytest
from django.urls import reverse

from certification.cases.calculation import calculate_case
from factories import demo, versions

pytestmark = pytest.mark.second_pass


class Editor:
    def __init__(self, client, key):
        self.client = client
        versions.current_number(key)
        client.post(reverse("factories:copy", args=[versions.published(key)[0].pk]))
        self.draft = versions.draft_of(key)

    def post(self, url, fields):
        """The form's errors; none if it was saved."""
        self.draft.refresh_from_db()
        body = {"revision": self.draft.revision, **fields}
        reply = self.client.post(url, body, headers={"accept-language": "en"})
        return {} if reply.status_code == 302 else reply.context["form"].errors

    def set(self, part, *lines, **more):
        fields = {
            f"{key}-{n}": value for n, line in enumerate(lines) for key, value in line.items()
        }
        return self.post(reverse("factories:part", args=[self.draft.pk, part]), fields | more)

    def publish(self):
        return self.post(reverse("factories:version", args=[self.draft.pk]), {"note": "why"})


@pytest.fixture
def admin(client, people):
    client.force_login(people.admin)
    return client


def proposal(case, number):
    case.refresh_from_db()
    return calculate_case(case).outcome.result.proposals[number].points


def test_a_new_version_serves_new_audits_and_leaves_those_under_way(admin, audit, driver, people):
    editor = Editor(admin, demo.KEY)
    assert not editor.set("7.2", {"value": "40%", "source": "made up"})
    assert not editor.set(
        "processes", {"name": "铸造", "value": "600", "unit": "吨", "source": "x"}
    )
    assert driver.open(demo.KEY, "before").pinned["checklist"] == 1
    assert not editor.publish()
    assert driver.open(demo.KEY, "after").pinned["checklist"] == 2
    assert proposal(audit, "7.2") is None

    admin.force_login(people.auditor)
    admin.post(reverse("factories:kept", args=[audit.pk]))
    assert proposal(audit, "7.2") == 5
    sources = calculate_case(audit).outcome.summary["carbon"]["sources_tco2e"]
    assert float(sources["missing_processes"]) == pytest.approx(9800 * 0.6 + 260 * 0.41)


def test_a_published_version_cannot_be_changed(admin):
    editor = Editor(admin, demo.KEY)
    editor.publish()
    for url in (
        reverse("factories:part", args=[editor.draft.pk, "7.1"]),
        reverse("factories:discard", args=[editor.draft.pk]),
    ):
        assert admin.post(url, {"revision": 0}).status_code == 404


@pytest.mark.parametrize(
    ("part", "lines", "field"),
    [
        ("7.1", [{"value": "0.8"}], "source-0"),
        ("7.1", [{"value": "80", "source": "x"}], "value-0"),
        ("7.9", [{"value": "0.8", "source": "x"}], "value-0"),
        ("7.2", [{"value": "140", "source": "x"}], "value-0"),
        ("7.5", [{"item": "COD", "value": "1", "source": "x"}], "unit-0"),
        ("7.5", [{"item": "COD", "value": "1", "unit": "kg", "source": "x"}] * 2, "item-1"),
        ("processes", [{"name": "铸造", "value": "600", "unit": "t"}], "source-0"),
    ],
)
def test_a_value_needs_its_source_and_must_make_sense(admin, part, lines, field):
    assert list(Editor(admin, demo.KEY).set(part, *lines)) == [field]


def test_a_small_rate_is_taken_with_its_sign_and_saves_again_as_shown(admin):
    editor = Editor(admin, demo.NATIONAL)
    assert not editor.set("4.2", {"value": "0.5％", "leading": "2", "source": "x"})
    url = reverse("factories:part", args=[editor.draft.pk, "4.2"])
    assert not editor.post(url, admin.get(url).context["form"].initial)
    (threshold,) = editor.draft.checklist.items["4.2"].thresholds
    assert (float(threshold.value), threshold.leading) == (0.5, 2)


def test_two_administrators_do_not_overwrite_each_other(admin):
    editor = Editor(admin, demo.KEY)
    editor.set("7.1", {"value": "1", "source": "x"})
    assert (
        "Someone else" in editor.set("7.1", {"value": "2", "source": "y"}, revision=0)["__all__"][0]
    )


def test_the_national_checklist_needs_a_pass_mark_a_basis_and_ordered_values(admin):
    editor = Editor(admin, demo.NATIONAL)
    energy = {"value": "0.5", "leading": "0.2", "source": "x"}
    assert "pass mark" in editor.publish()["__all__"][0]
    early = admin.get(reverse("factories:part", args=[editor.draft.pk, "2.1"]))
    assert early.url == reverse("factories:part", args=[editor.draft.pk, "settings"])
    assert not editor.set("settings", {"pass_mark": "75", "per": "万元"})
    assert list(editor.set("2.1", energy | {"leading": "0.5"})) == ["leading-0"]
    assert not editor.set("2.1", energy)
    assert list(editor.set("settings", {"pass_mark": "75", "per": "t"})) == ["per-0"]
    assert not editor.publish()
    checklist = versions.published(demo.NATIONAL)[0].checklist
    assert (checklist.pass_mark, checklist.per) == (75, "万元")


def test_the_standards_own_pass_mark_is_not_the_bodys_to_set(admin):
    draft = Editor(admin, demo.KEY).draft
    assert admin.get(reverse("factories:part", args=[draft.pk, "settings"])).status_code == 404


def test_other_staff_may_read_published_versions_and_applicants_nothing(admin, people):
    draft, first = Editor(admin, demo.KEY).draft, versions.published(demo.KEY)[0]
    reading = [reverse("factories:checklists"), reverse("factories:version", args=[first.pk])]
    changing = [
        reverse("factories:version", args=[draft.pk]),
        reverse("factories:copy", args=[first.pk]),
        reverse("factories:discard", args=[draft.pk]),
        reverse("factories:part", args=[draft.pk, "7.1"]),
    ]
    for user, status in ((people.auditor, 200), (people.owner, 403)):
        admin.force_login(user)
        assert {admin.get(url).status_code for url in reading} == {status}
        assert {admin.post(url).status_code for url in changing} == {403}


def test_an_instance_with_the_old_wording_keeps_it_until_it_publishes_the_new(
    admin, audit, driver, people
):
    old = versions.version_of(audit)
    del old.data["edition"]
    old.data["sections"][1]["rows"][9]["criterion"] = ["Zoned or timed.", "分区或定时。"]
    old.data["sections"][6]["rows"][1]["thresholds"] = [{"value": "40", "source": "x"}]
    old.save()
    url = reverse("factories:wording", args=[old.pk])
    assert url in admin.get("/").content.decode()
    assert "分区或定时。" in admin.get(url).content.decode()
    admin.post(url)
    assert not Editor(admin, demo.KEY).publish()
    assert url not in admin.get("/").content.decode()

    new = versions.version_of(driver.open(demo.KEY, "after")).checklist
    assert "and also has timed" in new.items["2.10"].criterion.en
    assert new.items["7.2"].thresholds[0].value == 40
    assert versions.version_of(audit).checklist.items["2.10"].criterion.zh == "分区或定时。"
    admin.force_login(people.auditor)
    assert "改用第 2 版" in admin.get(reverse("factories:kept", args=[audit.pk])).content.decode()


def test_the_bodys_standard_coal_coefficients_are_part_of_its_version(admin, audit, people):
    def energy():
        audit.refresh_from_db()
        return float(calculate_case(audit).outcome.summary["energy_tce"])

    editor, before = Editor(admin, demo.KEY), energy()
    url = reverse("factories:part", args=[editor.draft.pk, "coal"])
    assert not editor.post(url, admin.get(url).context["form"].initial)
    editor.draft.refresh_from_db()
    assert editor.draft.data["standard_coal"] == []
    power = {"name": "电力", "value": "0.3", "unit": "kgce/kWh", "source": "made up"}
    diesel = {"name": "柴油", "value": "1.5", "unit": "tce/t", "source": "made up"}
    emptied = [dict.fromkeys(power, "")] * 15
    assert list(editor.set("coal", power | {"value": "300"}, *emptied)) == ["value-0"]
    assert list(editor.set("coal", power | {"unit": "kgce/kg"}, *emptied)) == ["unit-0"]
    assert not editor.set("coal", power, diesel, *emptied)
    assert not editor.publish()
    assert energy() == before
    versions.adopt_current(audit, people.auditor)
    assert energy() - before == pytest.approx(8010 * (0.3 - 0.1229) + 31 * (1.5 - 1.4571))
