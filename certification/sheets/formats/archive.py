"""Zip archives and their XML, opened within limits."""

import io
import zipfile
from xml.parsers import expat

from certification.sheets.limits import (
    DAMAGED,
    MAX_DEPTH,
    MAX_UNPACKED,
    MEGABYTE,
    PROTECTED,
    TOO_MUCH_TEXT,
    UnreadableError,
)
from certification.text import Text

MAX_PARTS = 5000
_TOO_INTRICATE = Text(
    "The file's structure passes the limits of {parts:,} parts and {depth} levels of nesting.",
    "文件结构超过上限（{parts:,} 个部件、{depth} 层嵌套）。",
).format(parts=MAX_PARTS, depth=MAX_DEPTH)

Attributes = dict[str, str]


class Archive:
    def __init__(self, data: bytes) -> None:
        self.data = data
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        parts = self._zip.infolist()
        self.parts = {part.filename.replace("\\", "/").lower(): part for part in parts}
        if len(parts) > MAX_PARTS:
            raise UnreadableError(_TOO_INTRICATE)
        if sum(part.file_size for part in parts) > MAX_UNPACKED:
            raise UnreadableError(TOO_MUCH_TEXT)
        if any(part.flag_bits & 1 for part in parts):
            raise UnreadableError(PROTECTED)
        packings = {part.compress_type for part in parts}
        if len(self.parts) < len(parts) or packings - {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise UnreadableError(DAMAGED)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self.parts

    def read(self, name: str) -> bytes:
        """Empty if there is no such part. One that is larger than it says fails its checksum."""
        if name not in self:
            return b""
        with self._zip.open(self.parts[name.lower()]) as part:
            return b"".join(iter(lambda: part.read(MEGABYTE), b""))


def repack(parts: dict[str, bytes], packing: int = zipfile.ZIP_STORED) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", packing) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


class Walker:
    """Streams through XML by tag names without their prefixes. Refuses entities and deep nests."""

    def start(self, tag: str, attributes: Attributes) -> None:
        pass

    def end(self, tag: str) -> None:
        pass

    def text(self, text: str) -> None:
        pass

    def walk(self, xml: bytes) -> None:
        depth = 0

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > MAX_DEPTH:
                raise UnreadableError(_TOO_INTRICATE)
            self.start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            self.end(tag.rpartition(":")[2])

        def refuse(*declaration: object) -> None:
            raise UnreadableError(DAMAGED)

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self.text, refuse
        parser.Parse(xml, True)


class Elements(Walker):
    """The attributes of a small part's elements, by "parent/tag"."""

    MOST = 200_000

    def __init__(self, xml: bytes, *paths: str) -> None:
        self.found: dict[str, list[Attributes]] = {path: [] for path in paths}
        self._open = [""]
        if xml:
            self.walk(xml)

    def start(self, tag: str, attributes: Attributes) -> None:
        found = self.found.get(f"{self._open[-1]}/{tag}")
        if found is not None:
            if len(found) > self.MOST:
                raise UnreadableError(_TOO_INTRICATE)
            found.append(unprefixed(attributes))
        self._open.append(tag)

    def end(self, tag: str) -> None:
        self._open.pop()


def unprefixed(attributes: Attributes) -> Attributes:
    return {name.rpartition(":")[2]: value for name, value in attributes.items()}
