"""PAdES signatures, with an RFC 3161 timestamp if the body has set a server."""

import base64
import hashlib
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast
from urllib.parse import unquote, urlsplit

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps

from certification.documents import keys
from certification.documents.coroutines import wait_for
from certification.documents.errors import DocumentError
from certification.text import Text

_TIMEOUT = 15  # seconds


def sign(pdf: bytes, key: keys.Key, reason: str, timestamp_url: str = "") -> bytes:
    about = signers.PdfSignatureMetadata(
        field_name="Issuer",
        md_algorithm="sha256",
        reason=reason,
        subfilter=fields.SigSeedSubFilter.PADES,
    )
    signer = signers.PdfSigner(
        about, _signer(key), timestamper=_timestamper(timestamp_url) if timestamp_url else None
    )
    with _asking(timestamp_url):
        signed = wait_for(signer.async_sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf))))
    return bytes(signed.getvalue())


def try_timestamp_server(url: str) -> None:
    with _asking(url):
        wait_for(_timestamper(url).async_timestamp(hashlib.sha256().digest(), "sha256"))


def _signer(key: keys.Key) -> signers.SimpleSigner:
    bundle = keys.unlock(key)
    chain = [entry.certificate for entry in bundle.additional_certs]
    plain = pkcs12.serialize_key_and_certificates(
        None,
        cast(keys.PrivateKey, bundle.key),
        key.certificate,
        chain,
        serialization.NoEncryption(),
    )
    signer: signers.SimpleSigner = signers.SimpleSigner.load_pkcs12_data(plain, ())
    return signer


def _timestamper(url: str) -> timestamps.TimeStamper:
    parts = urlsplit(url)
    headers = {}
    if parts.username:
        login = unquote(f"{parts.username}:{parts.password or ''}")
        headers["Authorization"] = f"Basic {base64.b64encode(login.encode()).decode()}"
    return timestamps.HTTPTimeStamper(without_login(url), timeout=_TIMEOUT, headers=headers)


def without_login(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


@contextmanager
def _asking(url: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:  # unreachable or slow; an answer that is not ASN.1
        if not url:
            raise
        message = Text(
            "The timestamp server {url} gave no timestamp.", "时间戳服务器 {url} 未返回时间戳。"
        )
        raise DocumentError(message.format(url=without_login(url))) from error
