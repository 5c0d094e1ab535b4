"""Reading a text file in whatever encoding an editor or a spreadsheet saved it."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from nothanks_game.errors import InputError, reason
from nothanks_game.system import host

MEGABYTE = 1_000_000

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARATION = re.compile(rb"^[ \t]*[#;]+[ \t]*(?:en)?coding[ \t]*[:=][ \t]*([-\w]+)", re.I | re.M)
_UTF8_LINE = re.compile(rb'\{"\w+":')


class Text(NamedTuple):
    content: str
    """With every line ending as a plain newline."""
    guessed: bool
    """The file is not Unicode and does not name its code page, so one was assumed."""


def read_bytes(path: Path, limit: int) -> bytes:
    """The whole file, refused without being read through when it is over `limit` bytes."""
    try:
        if path.is_dir():  # Windows would only say that permission is denied.
            raise IsADirectoryError("Is a directory")
        with host.patiently(lambda: path.open("rb")) as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {reason(error)}.") from None
    if len(data) > limit:
        raise InputError(f"{path} is over the limit of {limit // MEGABYTE} MB.")
    return data


def read_text(path: Path, limit: int, may_be_torn: bool = False) -> Text:
    """`may_be_torn` is for the program's own UTF-8 journals, whose end a crash can spoil."""
    data = read_bytes(path, limit)
    encoding = _unicode_encoding(data)
    if may_be_torn and encoding in (None, "utf-8") and data.startswith(b"{"):
        return Text(data.decode("utf-8", "replace"), guessed=False)
    declared = None if encoding else _DECLARATION.search(data[:2000])
    chosen = encoding or (declared[1].decode() if declared else host.legacy_encoding())
    try:
        content = data.decode(chosen, "strict" if encoding or declared else "replace")
    except LookupError:
        raise InputError(f"{path} names an unknown encoding, '{chosen}'. Save as UTF-8.") from None
    except UnicodeError:
        raise InputError(f"{path} is not valid {chosen} text. Save it as UTF-8.") from None
    if "\0" in content:
        raise InputError(f"{path} is not a text file. Save it as plain text or CSV.")
    return Text(_tidied(content), guessed=not (encoding or declared))


def as_plain_utf8(journal: bytes) -> bytes:
    """JSON lines without a byte-order mark. What cannot be converted whole is left as it is."""
    encoding = _unicode_encoding(journal)
    if encoding is None or encoding == "utf-8":
        return journal.removeprefix(codecs.BOM_UTF8)
    if _UTF8_LINE.search(journal):
        return journal
    try:
        return _tidied(journal.decode(encoding)).encode()
    except UnicodeError:
        return journal


def _tidied(content: str) -> str:
    return re.sub(r"\r+\n|\r", "\n", content.replace("\ufeff", "").rstrip("\x1a"))


def _unicode_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its ASCII characters.
    head = data[:400]
    even_zeros, odd_zeros = head[0::2].count(0), head[1::2].count(0)
    many, few = len(head) / 4, len(head) / 16
    if odd_zeros > many and even_zeros < few:
        return "utf-16-le"
    if even_zeros > many and odd_zeros < few:
        return "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "utf-8" if data.startswith(codecs.BOM_UTF8) else None
    return "utf-8"
