"""Writing files so that a crash or a full disk loses nothing that was already stored."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path

import msgspec

from nothanks_game.system.host import can_flush_folders, flush_to_disk, patiently
from nothanks_game.system.line_checks import check_of, last_check, with_checks
from nothanks_game.system.textfile import as_plain_utf8


def make_folder(folder: Path) -> None:
    """With its parents. Of a file in the way, the system would say only that it exists."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        for place in (folder, *folder.parents):
            if os.path.isfile(place):  # noqa: PTH113 - Path.is_file raises if access is denied.
                cause = f"{place} is a file, not a folder"
                raise NotADirectoryError(errno.ENOTDIR, cause, str(folder)) from None
        raise


def replace_file(path: Path, data: bytes) -> None:
    """Readers see the old file or the new one, never a part of either."""
    make_folder(path.parent)
    draft = path.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            flush_to_disk(file.fileno())
        patiently(partial(draft.replace, path))
    except BaseException:
        with suppress(OSError):
            remove(draft)
        raise
    sync_folder(path.parent)


def drafts_in(folder: Path) -> list[Path]:
    """What `replace_file` leaves if it is killed."""
    return list(folder.glob(f".{'[0-9a-f]' * 32}.tmp"))


def sync_folder(folder: Path) -> None:
    """Make a new name in the folder survive a power cut."""
    if can_flush_folders():
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            flush_to_disk(descriptor)
        except OSError:
            pass  # Some network and removable file systems refuse this for folders.
        finally:
            os.close(descriptor)


def remove(path: Path) -> None:
    patiently(partial(path.unlink, missing_ok=True))


def move_into(folder: Path, path: Path) -> None:
    """A file or a whole folder. One that cannot be moved, being held open, is copied."""
    try:
        patiently(partial(path.rename, folder / path.name))
    except OSError:
        copy = shutil.copytree if path.is_dir() else shutil.copy
        copy(path, folder / path.name)


def set_aside(path: Path, name: str) -> Path:
    """Rename a file to `name`, or to the first free one like it."""
    return patiently(partial(path.rename, free_path(path.with_name(name))))


def free_path(path: Path) -> Path:
    """`path`, or if that is taken the first free one of `name-2`, `name-3` and so on."""
    return next(option for option in _numbered(path) if not option.exists())


def _numbered(path: Path) -> Iterator[Path]:
    yield path
    for number in count(2):
        yield path.with_stem(f"{path.stem}-{number}")


def json_lines(entries: Iterable[object]) -> bytes:
    return b"".join(msgspec.json.encode(entry) + b"\n" for entry in entries)


def is_torn(line: bytes) -> bool:
    """Whether a file's last line was cut off while it was being written."""
    try:
        msgspec.json.decode(line)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return check_of(line) is None or b"\0" in line  # With its end, it was once whole.
    return False


class Journal:
    """A JSON Lines file that only grows. An entry is on the disk when `append` returns.

    A failed `append` can be tried again: whatever part of it got through is written over,
    as is a line torn by an earlier crash. Make it when the file is read: if another program writes
    to the file after that, appending is refused.

    A file whose lines have checks is carried on with them, and a new one gets them if `checked`.
    One that an editor saved in another form of Unicode is first put back into plain UTF-8.
    """

    def __init__(self, path: Path, checked: bool = False) -> None:
        self.path = path
        self._check = 0 if checked else None
        self._end: int | None = None
        self._separator = b""
        self._expected: int | None = _size(path)
        """The file's size, unless a failed append has left that unknown."""

    def append(self, *entries: object) -> None:
        size = _size(self.path)
        if None not in (size, self._expected) and size != self._expected:
            if not size:  # As when a drive has been unplugged; it may yet come back.
                raise OSError(errno.ENOENT, "The file is no longer there")
            raise OSError(errno.EBUSY, "Another program has changed the file")
        if self._end is None:
            self._end = self._find_end()
        self._expected = None
        lines = json_lines(entries)
        if self._check is not None:
            lines = with_checks(lines, self._check)
        data = self._separator + lines
        if self._end == 0:
            replace_file(self.path, data)
        else:
            with patiently(lambda: self.path.open("r+b")) as file:
                file.truncate(self._end)
                file.seek(self._end)
                file.write(data)
                file.flush()
                flush_to_disk(file.fileno())
        self._end += len(data)
        self._expected = self._end
        if lines and self._check is not None:
            self._check = check_of(lines.rstrip())
        self._separator = b""

    def _find_end(self) -> int:
        stored = patiently(self.path.read_bytes) if self.path.exists() else b""
        data = as_plain_utf8(stored)
        if data != stored:
            replace_file(self.path, data)
        data = data.rstrip()
        last_line = data.rfind(b"\n") + 1
        torn = is_torn(data[last_line:])
        end = last_line if torn else len(data)
        self._separator = b"" if torn else b"\n"
        if end:
            self._check = last_check(data[:end].splitlines())
        return end


def _size(path: Path) -> int | None:
    try:
        return path.stat().st_size
    except FileNotFoundError:
        return 0
    except OSError:
        return None
