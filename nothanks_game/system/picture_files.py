"""What can be told of a PNG or a JPEG without decoding it."""

import struct
import zlib
from collections.abc import Iterator
from typing import NamedTuple

_PNG = b"\x89PNG\r\n\x1a\n"
_JPEG = b"\xff\xd8\xff"
_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_APP1, _SCAN = 0xE1, 0xDA
_EXIF = b"Exif\0\0"
_ORIENTATION_TAG = 0x0112
_MOST_SEGMENTS = 10_000


class Outline(NamedTuple):
    width: int
    height: int
    whole: bool
    """It is not cut short, and its checksums are right if it has any."""
    orientation: int = 1
    """How a camera was held, as Exif numbers it."""


def is_picture(data: bytes) -> bool:
    return data.startswith((_PNG, _JPEG))


def outline_of(data: bytes) -> Outline | None:
    """None if the header cannot be made out."""
    try:
        return _png(data) if data.startswith(_PNG) else _jpeg(data)
    except (struct.error, IndexError):
        return None


def _png(data: bytes) -> Outline | None:
    kind, width, height = struct.unpack_from(">4sII", data, len(_PNG) + 4)
    return Outline(width, height, _png_is_whole(data)) if kind == b"IHDR" else None


def _png_is_whole(data: bytes) -> bool:
    at, has_pixels = len(_PNG), False
    while at + 12 <= len(data):
        length, kind = struct.unpack_from(">I4s", data, at)
        end = at + 8 + length
        essential = kind[:1].isupper()
        if essential and zlib.crc32(data[at + 4 : end]).to_bytes(4) != data[end : end + 4]:
            return False
        if kind == b"IEND":
            return has_pixels
        if not kind.isalpha():
            return False
        at, has_pixels = end + 4, has_pixels or kind == b"IDAT"
    return False


def _jpeg(data: bytes) -> Outline | None:
    size, orientation, whole = None, 1, False
    for marker, start, end in _segments(data):
        if marker in _FRAMES and size is None:
            size = struct.unpack_from(">HH", data, start + 1)
        elif marker == _APP1 and data.startswith(_EXIF, start):
            orientation = _orientation(data[start + len(_EXIF) : end])
        elif marker == _SCAN:
            whole = data.find(b"\xff\xd9", end) >= 0
    return Outline(size[1], size[0], whole, orientation) if size else None


def _segments(data: bytes) -> Iterator[tuple[int, int, int]]:
    """The marker, start and end of each, up to where the pixels begin."""
    at = 2
    for _ in range(_MOST_SEGMENTS):
        if at + 4 > len(data) or data[at] != 0xFF:
            return
        marker, length = struct.unpack_from(">BH", data, at + 1)
        if marker == 0xFF:  # Padding.
            at += 1
            continue
        yield marker, at + 4, at + 2 + length
        if marker == _SCAN:
            return
        at += 2 + length


def _orientation(exif: bytes) -> int:
    order = "<" if exif.startswith(b"II") else ">"
    try:
        (start,) = struct.unpack_from(f"{order}I", exif, 4)
        (entries,) = struct.unpack_from(f"{order}H", exif, start)
        for index in range(entries):
            tag, _, _, value = struct.unpack_from(f"{order}HHIH", exif, start + 2 + 12 * index)
            if tag == _ORIENTATION_TAG and 1 <= value <= 8:
                return int(value)
    except struct.error:
        pass
    return 1
