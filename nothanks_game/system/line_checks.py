"""A running check at the end of each JSON line, so that a change shows even in an open file.

It is one more key, which readers pass over: the CRC-32 of the rest of the line, started from the
check of the line before. A file has them on every line or on none.
"""

import re
from collections.abc import Sequence
from zlib import crc32

_ENDING = re.compile(rb',"check":"([0-9a-f]{8})"}')
_LENGTH = len(b',"check":"01234567"}')


def check_of(line: bytes) -> int | None:
    found = _ENDING.fullmatch(line[-_LENGTH:])
    return int(found[1], 16) if found else None


def last_check(lines: Sequence[bytes]) -> int | None:
    checks = (check_of(line.strip()) for line in reversed(lines))
    return next((check for check in checks if check is not None), None)


def with_checks(lines: bytes, check: int = 0) -> bytes:
    """`lines` hold an object each, and `check` is that of the line before them."""
    checked = []
    for line in lines.splitlines():
        check = crc32(line[:-1], check)
        checked.append(b'%s,"check":"%08x"}\n' % (line[:-1], check))
    return b"".join(checked)


def _all_hold(lines: Sequence[tuple[int, bytes]]) -> bool:
    """Quicker than finding out which do not."""
    check = 0
    for _, line in lines:
        check = crc32(line[:-_LENGTH], check)
        if not line.endswith(b',"check":"%08x"}' % check):
            return False
    return True


def changed_lines(lines: Sequence[tuple[int, bytes]]) -> list[int]:
    """The numbers of those that were changed or put in, or that follow one that was taken out."""
    if _all_hold(lines):
        return []
    changed, has_checks = [], False
    before: int | None = 0
    for number, line in lines:
        check = check_of(line)
        if check is None or (before is not None and check != crc32(line[:-_LENGTH], before)):
            changed.append(number)
        has_checks = has_checks or check is not None
        before = check
    return changed if has_checks else []
