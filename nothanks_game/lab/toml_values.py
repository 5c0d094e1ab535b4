"""Values as TOML writes them, and as people do."""

import json
import re
from collections.abc import Mapping

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def points_in(scale: str) -> int | None:
    """How many a scale has that is written as 1-7, 0..10 or -3 to 3."""
    found = re.fullmatch(r"(-?\d{1,3})\s*(?:[-–—:]|\.{2,3}|…|to)\s*\+?(\d{1,3})", scale.strip())
    return int(found[2]) - int(found[1]) + 1 if found else None


def written(value: object) -> str:
    """As TOML has it."""
    return json.dumps(value, ensure_ascii=False, default=str)


def as_toml(value: object, depth: int = 5) -> str:
    """Any value that TOML can hold, on one line. What lies deeper than `depth` is left out."""
    match value:
        case Mapping() | list() if not depth:
            return "…"
        case Mapping():
            pairs = [
                f"{key if key.isascii() and key.isalnum() else written(key)} = "
                + as_toml(item, depth - 1)
                for key, item in value.items()
            ]
            return f"{{ {', '.join(pairs)} }}" if pairs else "{}"
        case list():
            return f"[{', '.join(as_toml(item, depth - 1) for item in value)}]"
        case str() | bool():
            return written(value)
    return str(value)


def truth_of(word: str) -> bool | None:
    return _TRUTHS.get(word.strip().casefold())
