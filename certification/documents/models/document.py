import hashlib
import json
from typing import ClassVar, Self, TypeVar

from django.db import models
from django.urls import reverse

from certification.accounts.models import User
from certification.cases.models import Case
from certification.documents.errors import DocumentError
from certification.documents.models.fields import OneInForce
from certification.documents.models.issue import Issue
from certification.schemes import Json
from certification.text import Text

REPORT = "report"
# Raised when files made so far should be made again. Those of edition 1 show no Chinese in
# pdf.js, MuPDF and PDFBox, and are not valid PDF/A.
EDITION = 2
_Row = TypeVar("_Row", bound=models.Model)
_LOST = Text("The stored file is missing or damaged.", "存储的文件已丢失或损坏。")


class _NotVoid(models.Manager[_Row]):
    def get_queryset(self) -> models.QuerySet[_Row]:
        # Asked of the joining column, PostgreSQL expects nearly every row to pass, and not few.
        return super().get_queryset().filter(**{f"void__{self.model._meta.model_name}": None})


class Snapshot(models.Model):
    """See `snapshots`. Kept as text, because a JSON column may reorder keys."""

    case = OneInForce(Case, models.PROTECT, related_name="snapshot")
    text = models.TextField()
    sha256 = models.CharField(max_length=64)

    objects: ClassVar[_NotVoid[Self]] = _NotVoid()

    def content(self) -> Json:
        content: Json = json.loads(self.text)
        return content


class Series(models.Model):
    """The last number given out. A database sequence would leave a gap at each rollback."""

    name = models.CharField(max_length=40, unique=True)
    last = models.PositiveIntegerField(default=0)


class Document(models.Model):
    """Numbered with the decision; the worker then stores its file."""

    issue = models.ForeignKey(Issue, models.PROTECT, related_name="documents")
    kind = models.CharField(max_length=12)
    wording = models.JSONField()  # of its title
    number = models.CharField(max_length=50)
    version = models.PositiveSmallIntegerField()
    signed = models.BooleanField()
    token = models.CharField(max_length=32, unique=True)

    objects: ClassVar[_NotVoid[Self]] = _NotVoid()

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("number", "version"), name="one_document_a_number"),
        )

    def __str__(self) -> str:
        return self.number if self.version == 1 else f"{self.number}-V{self.version}"

    def get_absolute_url(self) -> str:
        return reverse("documents:status", args=[self.token])

    @property
    def title(self) -> Text:
        return Text.from_json(self.wording)

    @property
    def is_report(self) -> bool:
        return self.kind == REPORT

    @property
    def files(self) -> "list[SignedFile]":
        """As first issued, then each replacement. All are genuine; the last is handed out."""
        return [self.stored, *self.replacements.all()]

    @property
    def current_file(self) -> "SignedFile":
        return self.files[-1]

    def file_name(self, file: "SignedFile") -> str:
        current = file.sha256 == self.current_file.sha256
        return f"{self}.pdf" if current else f"{self}-replaced-{file.sha256[:8]}.pdf"


class VoidNumber(models.Model):
    """Why nothing was issued under a number: its decision was taken back before any file left."""

    document = models.OneToOneField(Document, models.PROTECT, related_name="void")
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="void")
    cause = models.TextField()  # the job's last error
    reason = models.TextField()
    by = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)


class SignedFile(models.Model):
    file = models.FileField(max_length=200)
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.PositiveIntegerField()
    key = models.CharField(max_length=64, blank=True)  # the signing certificate's fingerprint
    edition = models.PositiveSmallIntegerField(default=1, db_index=True)
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def read(self) -> bytes:
        """The file exactly as it was issued, or DocumentError."""
        try:
            with self.file.storage.open(str(self.file.name)) as file:
                data = bytes(file.read())
        except OSError as error:
            raise DocumentError(_LOST) from error
        if hashlib.sha256(data).hexdigest() != self.sha256:
            raise DocumentError(_LOST)
        return data


class StoredFile(SignedFile):
    """Whichever worker inserts this row first has made the document."""

    document = models.OneToOneField(Document, models.PROTECT, related_name="stored")


class Replacement(SignedFile):
    """The same document, made again from its snapshot."""

    document = models.ForeignKey(Document, models.PROTECT, related_name="replacements")
    replaces = models.CharField(max_length=64)  # the SHA-256 of the file before it
    by = models.ForeignKey(User, models.PROTECT, related_name="+")

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("document", "replaces"), name="one_replacement_a_file"),
        )


class SigningOptions(models.Model):
    """There is one row."""

    timestamp_url = models.CharField(max_length=500, blank=True)
    level = models.CharField(max_length=5, blank=True)  # B-LT or B-LTA; blank for a plain signature

    @classmethod
    def current(cls) -> "SigningOptions":
        return cls.objects.filter(pk=1).first() or cls(pk=1)
