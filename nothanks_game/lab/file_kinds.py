"""What a file in a data folder is, going by its first bytes rather than its name."""

import re
from enum import StrEnum

from nothanks_game.engine import records

RUN_FORMAT = "nothanks-run"
RUN_MANIFEST = "run.json"
HEAD = 512
"""As many bytes as it takes."""

_ARCHIVE = re.compile(
    rb"7z\xbc\xaf|Rar!\x1a|\x1f\x8b|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar", re.S
)
_ARCHIVE_SUFFIXES = (".7z", ".rar", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst")
_JOURNAL_LINE = re.compile(rb'\{"kind":"\w+","at":"')


class FileKind(StrEnum):
    ZIP = "a zip"
    ARCHIVE = "another archive"
    RECORD = "a game record"
    JOURNAL = "a run's journal"
    MANIFEST = f"a run's {RUN_MANIFEST}"


def kind_of(name: str, head: bytes) -> FileKind | None:
    """The name counts only where the contents say nothing, as in an archive that is damaged."""
    if head.startswith(b"PK\x03\x04"):
        return FileKind.ZIP
    if _ARCHIVE.match(head):
        return FileKind.ARCHIVE
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")  # In UTF-16 too.
    if _JOURNAL_LINE.match(text):
        return FileKind.JOURNAL
    if text.startswith(b"{"):
        if f'"{records.FORMAT}"'.encode() in text or b'{"type":"move"' in text:
            return FileKind.RECORD
        if f'"{RUN_FORMAT}"'.encode() in text:
            return FileKind.MANIFEST
    if name.lower().endswith(".zip"):
        return FileKind.ZIP
    return FileKind.ARCHIVE if name.lower().endswith(_ARCHIVE_SUFFIXES) else None
