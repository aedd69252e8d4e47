"""One finished file from a snapshot, and its way into storage."""

import hashlib
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import partial

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from certification.documents import inspection, issuing, keys, rendering, signing
from certification.documents.errors import DocumentError
from certification.documents.models import Document, SignedFile, SigningOptions, Snapshot
from certification.documents.models.document import EDITION
from certification.documents.proof import witnesses
from certification.documents.rendering import Embedded
from certification.jobs.beside import beside
from certification.rules import applied
from certification.schemes import Calculation, DocumentSpec, Json
from certification.sheets.writer import write_book
from certification.text import Text, speaking

# From here on, writing a report's workbooks while its pages are set is worth a second process.
_MANY_ROWS = 300


def make(
    document: Document, snapshot: Snapshot, content: Json, calculation: Calculation
) -> tuple[bytes, str]:
    """The finished file, and the fingerprint of the key that signed it."""
    spec = next(spec for spec in issuing.specs_of(calculation) if spec.kind == document.kind)
    if document.is_report:
        pdf = _report(snapshot.text, content, calculation, spec)
    else:
        pdf = rendering.render(content, calculation, spec)
    if not document.signed:
        return pdf, ""
    key, options = keys.ensure_key(), SigningOptions.current()
    signed = signing.sign(
        pdf, key, str(document), options.timestamp_url, options.level, witnesses.trusted()
    )
    if inspection.inspect(signed).state != inspection.INTACT:
        raise DocumentError(Text("The new signature does not verify.", "新生成的签名未通过验证。"))
    return signed, key.fingerprint


def _report(text: str, content: Json, calculation: Calculation, spec: DocumentSpec) -> bytes:
    files = partial(inputs, text, content, calculation)
    if len(content["rows"]) < _MANY_ROWS:
        return rendering.render(content, calculation, spec, files())
    with beside(files) as written:
        return rendering.render(content, calculation, spec, _when_needed(written))


def _when_needed(files: Callable[[], list[Embedded]]) -> Iterator[Embedded]:
    """A generator, so that nothing waits for them before it reads them."""
    yield from files()


def inputs(snapshot_text: str, content: Json, calculation: Calculation) -> list[Embedded]:
    with speaking(content["language"]), applied(content["rule_version"]):
        workbook = write_book(calculation.scheme.layout, calculation.book)
        workings = calculation.scheme.attachments(calculation)
    return [
        *(Embedded(*file) for file in workings),
        Embedded("inventory.xlsx", workbook, Text("All input data", "全部输入数据")),
        Embedded(
            inspection.SNAPSHOT_FILE,
            snapshot_text.encode(),
            Text("Inputs, factors, rule version and result", "输入数据、因子、规则版本及结果"),
        ),
    ]


def keep(row: SignedFile, folder: str, pdf: bytes) -> None:
    """Write the file under a name of its own and read it back. The caller then saves `row`."""
    row.sha256, row.size = hashlib.sha256(pdf).hexdigest(), len(pdf)
    row.edition = EDITION
    row.file = default_storage.save(f"{folder}/{row.sha256}.pdf", ContentFile(pdf))
    row.read()


def clear(folder: str, kept: Collection[str]) -> None:
    with suppress(OSError):
        for name in default_storage.listdir(folder)[1]:
            if (path := f"{folder}/{name}") not in kept:
                default_storage.delete(path)
