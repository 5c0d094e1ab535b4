"""The files that a protocol brings: its pictures and its font."""

import hashlib
import os
import re
import struct
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from nothanks_game.errors import InputError
from nothanks_game.lab.checking import KeyPath, Mistake
from nothanks_game.lab.protocol import Protocol
from nothanks_game.system.picture_files import is_picture, outline_of
from nothanks_game.system.textfile import MEGABYTE, read_bytes

MAX_BYTES = 20 * MEGABYTE
MAX_PIXELS = 50_000_000
KEPT = "files"
"""The folder in a run that has its copies."""

_FONTS = (b"\0\1\0\0", b"true", b"OTTO")
_COLLECTION = b"ttcf"
_FONT_TABLES = {b"cmap", b"head", b"hhea", b"hmtx", b"maxp"}


@dataclass(frozen=True)
class Attachment:
    path: Path
    size: int
    digest: str

    def read(self) -> bytes:
        """The very bytes that were checked."""
        data = read_bytes(self.path, MAX_BYTES)
        if digest_of(data) != self.digest:
            raise InputError(f"{self.path} has been changed since the protocol was opened.")
        return data


Attachments = dict[str, Attachment]
"""By the names that the protocol gives them."""


def named_in(protocol: Protocol) -> Iterator[tuple[KeyPath, str]]:
    if protocol.font:
        yield ("font",), protocol.font
    for path, page in protocol.pages():
        if page.image:
            yield (*path, "image"), page.image


def find_attachments(
    protocol: Protocol, folder: Path, in_run: bool, mistakes: list[Mistake]
) -> Attachments:
    """`folder` is the protocol's, or else a run's with its own copies."""
    found: Attachments = {}
    for key, name in named_in(protocol):
        if name in found and name != protocol.font:
            continue
        path = kept_path(folder, name) if in_run else _beside(folder, name)
        try:
            found[name] = _checked(path, is_font=key == ("font",))
        except InputError as error:
            mistakes.append(Mistake(key, str(error)))
    return found


def kept_path(run: Path, name: str) -> Path:
    """Legible, yet never outside the run, and different for any two names."""
    legible = re.sub("[^a-z0-9.]+", "-", PureWindowsPath(name).name.lower())[-24:].strip("-.")
    return run / KEPT / f"{digest_of(name.encode())[:8]}-{legible}"


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _beside(folder: Path, name: str) -> Path:
    """A protocol that works on Windows or macOS, where case does not count, works anywhere."""
    path = folder / name.strip().replace("\\", "/")
    with suppress(OSError, ValueError):
        if not path.exists():
            return next((p for p in path.parent.iterdir() if _same_name(p, path)), path)
    return path


def _same_name(one: Path, other: Path) -> bool:
    return len({unicodedata.normalize("NFC", path.name).casefold() for path in (one, other)}) == 1


def _checked(path: Path, is_font: bool) -> Attachment:
    if not os.path.isfile(path):  # noqa: PTH113 - Path.is_file raises if access is denied.
        raise InputError(f"There is no file {path}.")
    data = read_bytes(path, MAX_BYTES)
    if is_font:
        _check_font(path, data)
    else:
        _check_picture(path, data)
    return Attachment(path, len(data), digest_of(data))


def _check_picture(path: Path, data: bytes) -> None:
    if not is_picture(data):
        raise InputError(f"{path} is not a PNG or JPEG picture. Save it as one of those.")
    outline = outline_of(data)
    if outline and outline.width * outline.height > MAX_PIXELS:
        raise InputError(
            f"{path} has {outline.width:,} × {outline.height:,} pixels, which is over the limit "
            f"of {MAX_PIXELS // 1_000_000} megapixels. Make it smaller."
        )
    if not (outline and outline.whole and outline.width and outline.height):
        raise InputError(f"{path} is damaged or cut short. Save the picture again.")


def _check_font(path: Path, data: bytes) -> None:
    if not data.startswith((*_FONTS, _COLLECTION)):
        raise InputError(f"{path} is not a TrueType or OpenType font (.ttf, .otf or .ttc).")
    try:
        start = struct.unpack_from(">I", data, 12)[0] if data.startswith(_COLLECTION) else 0
        (count,) = struct.unpack_from(">H", data, start + 4)
        tables = [struct.unpack_from(">4s4xII", data, start + 12 + 16 * n) for n in range(count)]
    except struct.error:
        tables = []
    cut_short = any(offset + length > len(data) for _, offset, length in tables)
    if cut_short or _FONT_TABLES - {tag for tag, _, _ in tables}:
        raise InputError(f"{path} is damaged or cut short. Get the font again.")
