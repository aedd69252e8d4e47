"""The whole product on its demo data: every route as an outsider, every link as each role."""

import io
import itertools
import re
from collections import deque
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import transaction
from django.test import Client, override_settings
from django.urls import NoReverseMatch, get_resolver, resolve, reverse
from django.utils import timezone
from lxml import html

from certification.accounts.models import Invitation, Organisation, User
from certification.cases import changes, evidence, findings, uploads
from certification.cases.models import Case, Event
from certification.documents.models import Appeal
from certification.schemes import all_schemes
from factories.models import ChecklistVersion
from footprints.factors.models import OwnFactor
from tests.support.cases import EXAMPLES, make_user

pytestmark = [pytest.mark.django_db, pytest.mark.first_pass]

# A route is closed to outsiders unless it is listed here. Add to these lists with care.
PUBLIC = {
    *("home", "language"),
    *(f"accounts:{name}" for name in ("sign_in", "sign_in_code", "sign_out", "register")),
    *("accounts:invitation", "accounts:first_administrator"),
    *("accounts:password_forgotten", "accounts:password_reset"),
    *(f"documents:{name}" for name in ("register", "verify", "signers", "status")),
}
OWN_OR_SHARED = {
    *("cases:list", "cases:new", "notices:list"),
    *(f"accounts:{name}" for name in ("profile", "password_change", "totp_set_up", "totp_remove")),
    *(f"accounts:{name}" for name in ("organisation", "product_add", "site_add")),
    *(f"factors:{name}" for name in ("library", "entry", "versions", "version", "own", "own_new")),
    *("ecolabels:reference", "ecolabels:coefficient"),
}
# Published checklists are for all staff, assigned or not.
STAFF = {"factories:checklists", "factories:version"}
# A package's tests add to those lists in their own `routes.py`. Its `candidates(demo, known)`
# gives values for its routes' new parameters; ELSEWHERE names routes that do not use the sign-in,
# which its own tests try as every outsider.
ADDED = [
    import_module(f"tests.{path.parent.name}.routes")
    for path in sorted(Path(__file__).parents[1].glob("*/routes.py"))
]
for added in ADDED:
    PUBLIC |= {*getattr(added, "PUBLIC", ()), *getattr(added, "ELSEWHERE", ())}
    OWN_OR_SHARED |= {*getattr(added, "OWN_OR_SHARED", ())}
    STAFF |= {*getattr(added, "STAFF", ())}
CHINESE = re.compile("[\u4e00-\u9fff]")
SENTENCE = re.compile(r"\b[A-Z][a-z]+( [a-z]+){3,}")


@pytest.fixture(scope="module")
def demo(django_db_setup, django_db_blocker, tmp_path_factory):
    files = override_settings(MEDIA_ROOT=tmp_path_factory.mktemp("files"))
    with django_db_blocker.unblock(), files, transaction.atomic():
        call_command("demo", stdout=io.StringIO())
        yield {user.email.partition("@")[0]: user for user in User.objects.all()}
        transaction.set_rollback(True)


def client_of(user, language="zh-hans"):
    client = Client(headers={"accept-language": language})
    if user:
        client.force_login(user)
    return client


def routes(patterns=None, namespace="", parameters=()):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        names = (*parameters, *pattern.pattern.regex.groupindex)
        if hasattr(pattern, "url_patterns"):
            inner = f"{pattern.namespace}:" if pattern.namespace else namespace
            yield from routes(pattern.url_patterns, inner, names)
        else:
            yield f"{namespace}{pattern.name}", names


@pytest.fixture
def candidates(demo):
    """For each parameter of a route, values that name real things of the demo's applicants."""
    owner, admin = demo["printer"], demo["admin"]
    draft = Case.objects.filter(scheme_key="printer", status="draft").first()
    judged = Case.objects.filter(scheme_key="printer", status="evaluation").first()
    audit = Case.objects.filter(scheme_key="green_factory", status="evaluation").first()
    issued = Case.objects.filter(scheme_key="printer", status="issued").first()
    appeal = Appeal.objects.first()
    sample = (EXAMPLES / "printer-laser.xlsx").read_bytes()
    bill = SimpleUploadedFile("bom.csv", "名称,材料,数量,单重(kg)\n外壳,ABS,1,2\n".encode())
    client_of(owner).post(reverse("bom:start", args=[draft.pk]), {"file": bill})
    invitation = Invitation.objects.create(
        organisation=owner.organisation, invited_by=owner, expires_at=timezone.now()
    )
    finding = findings.raise_finding(
        judged, demo["auditor"], "minor", "a", "b", timezone.localdate()
    )
    factor = OwnFactor.objects.create(organisation=owner.organisation, name="x", values={})
    version = ChecklistVersion.objects.first()
    client_of(admin).post(reverse("factories:copy", args=[version.pk]))
    client_of(admin).post(reverse("factors:draft"))
    known = {
        "case_id": [draft.pk, judged.pk, issued.pk, audit.pk, appeal.case_id],
        "entry_id": [draft.entries.filter(table="inputs").first().pk],
        "upload_id": [uploads.receive(draft, owner, "a.xlsx", sample).pk],
        "evidence_id": [evidence.attach(draft, owner, "a.txt", b"a").pk],
        "import_id": [draft.bom_imports.get().pk],
        "finding_id": [finding.pk],
        "appeal_id": [appeal.pk],
        "key": ["inputs", "submit", "suspend", draft.scheme.layout.sheet_of["inputs"].key],
        "kind": ["report"],
        "slug": ["audit"],
        "group": ["materials"],
        "name": ["pass"],
        "sequence": [1],
        "number": [1],
        "organisation_id": [owner.organisation_id],
        "user_id": [owner.pk],
        "invitation_id": [invitation.pk],
        "pk": [draft.product_id, audit.site_id],
        "factor_id": [factor.pk],
        "version_id": list(ChecklistVersion.objects.values_list("pk", flat=True)),
    }
    for added in ADDED:
        more = added.candidates(demo, known) if hasattr(added, "candidates") else {}
        for parameter, values in more.items():
            known[parameter] = [*known.get(parameter, ()), *values]
    return known


def _blank(name):
    return SimpleNamespace(render=lambda *args, **kwargs: "")


def addresses(name, parameters, candidates):
    for values in itertools.product(*(candidates[parameter] for parameter in parameters)):
        try:
            yield reverse(name, kwargs=dict(zip(parameters, values, strict=True)))
        except NoReverseMatch:
            continue


def test_every_route_turns_outsiders_away(demo, candidates, monkeypatch):
    # Thousands of refusals need not each be drawn.
    monkeypatch.setattr("django.views.defaults.loader", SimpleNamespace(get_template=_blank))
    stranger = make_user("stranger", "applicant", Organisation.objects.create(name="别家"))
    anonymous = client_of(None)
    applicant, auditor = client_of(stranger), client_of(make_user("unassigned", "auditor"))
    events, walked = Event.objects.count(), set()
    for name, parameters in routes():
        if name in PUBLIC:
            continue
        ones = {parameter: [1] for parameter in parameters}
        for url in addresses(name, parameters, ones if name in OWN_OR_SHARED else candidates):
            # The sign-in is asked for before the view looks at its parameters.
            for send in () if name in walked else (anonymous.get, anonymous.post):
                assert send(url).url.startswith(reverse("accounts:sign_in")), url
            walked.add(name)
            if name in OWN_OR_SHARED:
                continue
            for client in [applicant] if name in STAFF else [applicant, auditor]:
                answers = {client.get(url).status_code, client.post(url).status_code}
                assert answers - {405} and answers <= {403, 404, 405}, (url, answers)
    assert walked | PUBLIC == {name for name, _ in routes()}
    assert Event.objects.count() == events


def test_lists_show_an_outsider_nothing_of_others(demo):
    stranger = make_user("stranger", "applicant", Organisation.objects.create(name="别家"))
    for user in (stranger, make_user("unassigned", "auditor")):
        for name in ("home", "cases:list", "notices:list"):
            assert "/cases/1" not in client_of(user).get(reverse(name)).text
            assert "示例打印设备" not in client_of(user).get(reverse(name)).text


def test_the_demo_has_every_scheme_at_every_step(demo):
    steps = {"draft", "submitted", "evaluation", "returned", "review", "issued", "refused"}
    complete = [
        scheme.key
        for scheme in all_schemes()
        if steps <= {case.status for case in Case.objects.filter(scheme_key=scheme.key)}
    ]
    assert sorted(complete) == ["copier", "green_factory", "hood", "printer", "washer"]


def test_the_trail_has_a_label_for_all_that_it_records(demo):
    sides = (side or {} for event in Event.objects.all() for side in (event.before, event.after))
    assert {key for side in sides for key in side} - changes.LABELS.keys() == {"rows"}


def kind_of(url, cases):
    """Pages that differ only in which row or file they show count as one."""
    parts = urlsplit(url)
    match = resolve(parts.path)
    words = {key: value for key, value in match.kwargs.items() if isinstance(value, str)}
    case = cases.get(match.kwargs.get("case_id"))
    by_status = match.url_name in ("detail", "step", "scoring")
    state = case and (case.scheme_key, case.status if by_status else None)
    if match.namespace != "cases":
        words.pop("key", None)
        words.pop("token", None)
    return match.view_name, state, *words.values(), *sorted(parse_qs(parts.query))


def crawl(client):
    """Each kind of page that can be reached by links from the home page."""
    cases = Case.objects.in_bulk()
    waiting, seen, linked = deque([("/", "")]), set(), set()
    while waiting:
        url, referrer = waiting.popleft()
        # Rendering is tested with the documents, and is slow.
        if (kind := kind_of(url, cases)) in seen or kind[0] == "documents:draft":
            continue
        seen.add(kind)
        response = client.get(url, follow=True)
        assert response.status_code == 200, f"{url}, linked from {referrer}"
        if response["Content-Type"].startswith("text/html") and response.text.strip():
            page = html.fromstring(response.text)
            yield url, page
            here = response.wsgi_request.get_full_path()
            links = (urljoin(here, href) for href in page.xpath("//a/@href | //@hx-get"))
            new = [
                x for x in dict.fromkeys(links) if x not in linked and re.match("/(?!static/)", x)
            ]
            linked.update(new)
            waiting.extend((link, url) for link in new)


@pytest.mark.parametrize(
    ("who", "language"),
    [
        *[(who, "en") for who in (None, "admin", "printer", "factory")],
        *[(who, "zh-hans") for who in ("auditor", "hood", "copier", "washer")],
    ],
)
def test_no_link_is_dead_and_no_control_is_in_the_wrong_language(who, language, demo):
    wrong, strays, count = CHINESE if language == "en" else SENTENCE, {}, 0
    controls = "//button[not(@lang)] | //thead//th | //nav//a | //*[@class='empty']"
    for url, page in crawl(client_of(demo[who] if who else None, language)):
        count += 1
        for element in page.xpath(controls):
            if wrong.search(text := element.text_content().strip()):
                strays.setdefault(text, url)
    assert count > 5
    assert strays == {}
