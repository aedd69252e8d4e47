"""The three questions about a PDF: is it intact, is its signer trusted, does it recompute?"""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from cryptography import x509

from certification.documents import certificates, inspection, keys, snapshots
from certification.documents.errors import DocumentError
from certification.documents.inspection import Inspection
from certification.sheets.problems import Problem
from certification.text import Text, listed

_STATES = {
    inspection.APPENDED: Text(
        "Changes were appended to the file after it was signed.", "文件在签名之后被追加了改动。"
    ),
    inspection.ALTERED: Text(
        "The file was altered after it was signed.", "文件在签名之后已被改动。"
    ),
    inspection.UNSIGNED: Text("The file has no signature.", "文件没有数字签名。"),
    inspection.DAMAGED: Text(
        "The file is damaged or altered, and cannot be read as a PDF.",
        "文件已损坏或被改动，无法作为 PDF 读取。",
    ),
}
_SIGNED_AGAIN = Text("The file was signed again, by {names}.", "文件被再次签名，签名人：{names}。")
_OTHER_KEY = Text(
    "The file is signed with another key, in the name of “{name}”. That key is neither this "
    "body's nor one you have chosen to trust.",
    "文件由其他密钥以“{name}”的名义签名，该密钥既非本机构所有，也未被指定为可信。",
)
_OUT_OF_DATE = Text(
    "The certificate was not valid at the time of signing.", "签名时证书不在有效期内。"
)
_UNREADABLE = Text("The embedded snapshot cannot be read.", "无法读取内嵌的数据快照。")


@dataclass
class Verdict:
    found: Inspection
    problems: list[Problem]
    signer: x509.Certificate | None = None
    trusted: bool = False  # only ever said of an intact file
    recomputed: bool | None = None  # None when there is no snapshot, or it was left alone

    @property
    def intact(self) -> bool:
        return self.found.state == inspection.INTACT

    @property
    def signer_name(self) -> str:
        return certificates.common_name(self.signer) if self.signer else ""

    @property
    def signed_at(self) -> datetime | None:
        return datetime.fromisoformat(self.found.signed_at) if self.found.signed_at else None

    @property
    def timestamp(self) -> datetime | None:
        return datetime.fromisoformat(self.found.timestamp) if self.found.timestamp else None

    def fault(self, code: str, message: Text) -> None:
        self.problems.append(Problem("error", message, code=code))


def verify(data: bytes, trust: Sequence[x509.Certificate] = ()) -> Verdict:
    """`trust` adds signers, or authorities above them, to this instance's own keys."""
    verdict = judge(inspection.inspect(data), trust)
    recompute(verdict)
    return verdict


def judge(found: Inspection, trust: Sequence[x509.Certificate] = ()) -> Verdict:
    from certification.documents.authorities import vouched_for  # pyHanko is slow to load

    verdict = Verdict(found, [])
    if not verdict.intact:
        verdict.fault(found.state, _STATES[found.state])
    if found.later_signers:
        verdict.fault("signed_again", _SIGNED_AGAIN.format(names=listed(found.later_signers)))
    if not found.certificates:
        return verdict
    try:
        signer, *chain = certificates.load("".join(found.certificates).encode())
        name = certificates.common_name(signer)
    except (ValueError, x509.InvalidVersion):
        return judge(Inspection(inspection.ALTERED, snapshot=found.snapshot))
    verdict.signer, moment = signer, verdict.signed_at
    known = [*trust, *(key.certificate for key in keys.all_keys())]
    if signer not in known and not vouched_for(signer, chain, trust, moment):
        verdict.fault("other_key", _OTHER_KEY.format(name=name))
    elif moment and not signer.not_valid_before_utc <= moment <= signer.not_valid_after_utc:
        verdict.fault("out_of_date", _OUT_OF_DATE)
    verdict.trusted = not verdict.problems
    return verdict


def recompute(verdict: Verdict) -> None:
    if verdict.found.snapshot is None:
        return
    try:
        snapshots.recompute(json.loads(verdict.found.snapshot))
    except DocumentError as error:
        verdict.fault("not_reproducible", error.message)
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError):
        verdict.fault("not_reproducible", _UNREADABLE)
    else:
        verdict.recomputed = True
        return
    verdict.recomputed = False
