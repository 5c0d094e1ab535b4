"""The catalogue of what a participant reads, and saying an entry in the language in use.

The entries are in `assets/words`. Only the thread that called `use` leaves English, so nothing that
the engine or an export writes depends on it.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, lru_cache, reduce
from typing import NamedTuple

from nothanks_game.engine.names import YOU
from nothanks_game.system.folders import asset

ENGLISH = "en"
LANGUAGES = (ENGLISH, "nl", "de")
OTHER = "other"
PLACEHOLDER = re.compile(r"\{(\w+)\}")

Forms = str | Mapping[str, str]
"""A text, or one for each `{count}`: by numbers such as "1" or "2-4, 22-24", and `other`."""

_RIGHT_TO_LEFT = ("ar", "ckb", "dv", "fa", "he", "ps", "sd", "syr", "ug", "ur", "yi")
_COUNTS = re.compile(r"\s*(\d{1,9})(?:\s*-\s*(\d{1,9}))?\s*")


class Entry(NamedTuple):
    part: str
    """The file that it is in: `kiosk`, `table`, or a game's name."""
    forms: Mapping[str, Forms]
    """By language."""
    note: str
    """For a translator."""

    @property
    def placeholders(self) -> set[str]:
        """Those that any language uses, which are those that the program supplies."""
        counts = any(not isinstance(forms, str) for forms in self.forms.values())
        used = set(PLACEHOLDER.findall(str(list(self.forms.values()))))
        return used | {"count"} if counts else used

    @property
    def needed(self) -> set[str]:
        """Those that no language does without."""
        usual = (forms if isinstance(forms, str) else forms[OTHER] for forms in self.forms.values())
        return set.intersection(*(set(PLACEHOLDER.findall(text)) for text in usual))


@cache
def catalogue() -> Mapping[str, Entry]:
    return {
        key: Entry(
            path.stem,
            {code: entry[code] for code in LANGUAGES if code in entry},
            entry.get("note", ""),
        )
        for path in sorted(asset("words").glob("*.toml"))
        for key, entry in tomllib.loads(path.read_text("utf-8")).items()
    }


@dataclass(frozen=True)
class Wording:
    language: str = ENGLISH
    own: Mapping[str, Forms] = field(default_factory=dict)
    """In place of the catalogue's."""

    @property
    def right_to_left(self) -> bool:
        return self.language in _RIGHT_TO_LEFT

    def forms(self, key: str) -> Forms:
        if key in self.own:
            return self.own[key]
        shipped = catalogue()[key].forms
        return shipped.get(self.language, shipped[ENGLISH])


PLAIN = Wording()
_in_use: ContextVar[Wording] = ContextVar("wording", default=PLAIN)


def use(wording: Wording) -> None:
    _in_use.set(wording)


def in_use() -> Wording:
    return _in_use.get()


def say(key: str, /, **values: object) -> str:
    """The entry with its placeholders filled in. `count` also chooses its form."""
    wording = _in_use.get()
    forms = wording.forms(key)
    text = forms if isinstance(forms, str) else _form_for(values.get("count"), forms)
    if "{" not in text:
        return text
    # Set apart, a Latin name or a signed number keeps its own order in a Hebrew sentence.
    before, after = ("\u2068", "\u2069") if wording.right_to_left else ("", "")
    return PLACEHOLDER.sub(lambda found: f"{before}{values[found[1]]}{after}", text)


def say_of(name: str, key: str, /, **values: object) -> str:
    """Of the seat that is called `{name}`. The reader's own has the entry `KEY_you`."""
    return say(f"{key}_you" if is_you(name) else key, name=name, **values)


def is_you(name: str) -> bool:
    return name == YOU or name == say("you")


def say_list(items: Sequence[str]) -> str:
    if len(items) < 2:
        return "".join(items)
    first = reduce(lambda so_far, item: say("list_more", first=so_far, next=item), items[:-1])
    return say("list_end", first=first, last=items[-1])


def say_decimal(number: float, digits: int = 1) -> str:
    return f"{number:.{digits}f}".replace(".", say("decimal_mark"))


@lru_cache(maxsize=256)
def counts_in(form: str) -> tuple[range, ...] | None:
    """The counts that a form's name stands for, or None if it names none."""
    found = [_COUNTS.fullmatch(part) for part in form.split(",")]
    spans = tuple(range(int(one[1]), int(one[2] or one[1]) + 1) for one in found if one)
    return spans if len(spans) == len(found) and all(spans) else None


def _form_for(count: object, forms: Mapping[str, str]) -> str:
    for form, text in forms.items():
        if isinstance(count, int) and any(count in span for span in counts_in(form) or ()):
            return text
    return forms[OTHER]
