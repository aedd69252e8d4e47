from datetime import timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import rsa
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from certification.cases.models import Status
from certification.documents import health, issuing, keys, reminders
from certification.documents.errors import DocumentError
from certification.documents.models import SigningOptions
from tests.documents.support import (
    Holder,
    authority,
    pdf_of,
    poppler,
    run_until_failed,
    run_verify,
    travel,
    weighed,
)

pytestmark = [pytest.mark.usefixtures("blank_pages"), pytest.mark.second_pass]
PAGE = "/signing-keys/"


def upload(client, data, password=""):
    file = SimpleUploadedFile("key.p12", data)
    return client.post(PAGE, {"action": "upload", "file": file, "password": password})


def test_the_first_key_is_made_once_and_stored_encrypted(settings):
    assert keys.ensure_key() == keys.ensure_key()
    assert "self-signed" in health.check_key().en
    old, settings.SECRET_KEY = settings.SECRET_KEY, "another secret"
    with pytest.raises(DocumentError, match="another secret"):
        health.check_key()
    settings.SECRET_KEY_FALLBACKS = [old]
    assert keys.obstacle() is None


def test_documents_verify_across_rotations(issued, driver, administrator, tmp_path):
    own = Holder("示例认证中心", authority(), key=rsa.generate_private_key(65537, 2048))
    assert upload(administrator, own.pkcs12("口令"), "口令").status_code == 302
    second = weighed(driver, name="第二个产品")
    administrator.post(PAGE, {"action": "generate", "sure": "on"})
    third = weighed(driver, name="第三个产品")
    answers = [run_verify(pdf_of(case), tmp_path) for case in (issued, second, third)]
    assert [status for status, _ in answers] == [0, 0, 0]
    assert len({answer["signer_sha256"] for _, answer in answers}) == 3
    assert "Signature is Valid" in poppler("pdfsig", pdf_of(second), tmp_path, "-nocert")
    assert sum(name.endswith(".p12") for name in default_storage.listdir("keys")[1]) == 1
    published = b"".join(administrator.get(reverse("documents:signers")))
    assert (published.count(b"BEGIN CERTIFICATE"), published.count(b"PRIVATE")) == (3, 0)


_FOR_ENCRYPTION = x509.KeyUsage(False, False, True, False, False, False, False, False, False)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: Holder("x").pkcs12("another password"), "密码错误"),
        (lambda: b"not a key", "PKCS#12 文件。"),
        (lambda: Holder("x", days=(-9, -1)).pkcs12(), "已过期"),
        (lambda: Holder("x", days=(1, 9)).pkcs12(), "尚未生效"),
        (lambda: Holder("x", key=rsa.generate_private_key(65537, 1024)).pkcs12(), "2048 位"),
        (lambda: Holder("x", extensions=[_FOR_ENCRYPTION]).pkcs12(), "不含签名"),
    ],
)
def test_a_key_that_cannot_sign_is_refused_with_the_cause(administrator, make, said):
    before = keys.ensure_key()
    assert said in upload(administrator, make()).text
    assert keys.all_keys() == [before]


def test_an_expired_key_refuses_to_sign_until_it_is_replaced(driver, people, monkeypatch, tmp_path):
    keys.import_pkcs12(Holder("Short", days=(-1, 5)).pkcs12(), "")
    earlier = weighed(driver)
    reminders.send_all()
    assert "签名密钥" in people.admin.notices.latest("id").wording["zh"]
    travel(monkeypatch, timezone.localdate() + timedelta(days=7))
    case = weighed(driver, Status.ISSUING, name="第二个产品")
    assert "valid only from" in run_until_failed(case).error
    assert run_verify(pdf_of(earlier), tmp_path)[0] == 0
    keys.generate("New")
    issuing.try_again(case, people.admin)
    assert run_verify(pdf_of(driver.advance(case, Status.ISSUED)), tmp_path)[1]["signer"] == "New"


@pytest.mark.parametrize("who", ["owner", "auditor", "reviewer"])
def test_only_administrators_manage_keys(client, people, who):
    client.force_login(getattr(people, who))
    assert client.post(PAGE, {"action": "generate", "sure": "on"}).status_code == 403
    assert keys.all_keys() == []


def test_a_timestamp_server_stamps_each_signature(
    administrator, driver, timestamp_server, tmp_path
):
    url = timestamp_server.url.replace("//", "//body:p%40ss@")
    administrator.post(PAGE, {"action": "timestamps", "url": url})
    status, answer = run_verify(pdf_of(weighed(driver)), tmp_path)
    assert (status, answer["timestamp_authority"]) == (0, "Test TSA")
    assert answer["timestamp"][:4] == answer["signed_at"][:4]
    assert set(timestamp_server.logins) == {"Basic Ym9keTpwQHNz"}


@pytest.mark.parametrize("answer", [(503, b""), (200, b"<html>")])
def test_nothing_is_saved_or_issued_while_the_server_gives_no_timestamp(
    administrator, driver, timestamp_server, answer
):
    timestamp_server.answer = answer
    response = administrator.post(PAGE, {"action": "timestamps", "url": timestamp_server.url})
    assert "未返回时间戳" in response.text
    assert SigningOptions.current().timestamp_url == ""
    SigningOptions(pk=1, timestamp_url=timestamp_server.url).save()
    assert "gave no timestamp" in run_until_failed(weighed(driver, Status.ISSUING)).error
