"""The words that a protocol asks for, and the mistakes in them."""

import re
from collections.abc import Iterator

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN, YOU, counted, listed
from nothanks_game.engine.words import (
    ENGLISH,
    LANGUAGES,
    OTHER,
    PLACEHOLDER,
    Entry,
    Forms,
    Wording,
    catalogue,
    counts_in,
)
from nothanks_game.errors import suggestion
from nothanks_game.lab.checking import KeyPath, Mistake, Places, normal_key
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.toml_values import written

_SHARED = ("kiosk", "table")
_CODE = re.compile(r"([a-z]{2,3})(?:[-_][a-z0-9]{2,8})*")
_OTHER_NAMES = {
    "en": ("english", "engels", "englisch", "eng"),
    "nl": ("dutch", "nederlands", "niederländisch", "flemish", "nld", "dut", "ned"),
    "de": ("german", "deutsch", "duits", "deu", "ger"),
}
_LONGEST = 1000
_KEYBOARD_ROWS, _KEYS_IN_A_ROW = 4, 14
_NAMED_IN_A_WARNING = 6


def wording_of(protocol: Protocol) -> Wording:
    own: dict[str, Forms] = (
        {} if protocol.game_word == "game" else {"game_word": protocol.game_word}
    )
    own |= {normal_key(key): forms for key, forms in protocol.words.items()}
    return Wording(_code_of(protocol.language) or ENGLISH, own)


def words_of(game: AnyGame) -> dict[str, Entry]:
    """Those that a participant in this game can meet, the kiosk's first."""
    return {
        key: entry
        for part in (*_SHARED, game.name)
        for key, entry in catalogue().items()
        if entry.part == part
    }


def _code_of(language: str) -> str | None:
    found = _CODE.fullmatch(language.strip().casefold())
    return found[1] if found else None


def language_mistakes(protocol: Protocol, game: AnyGame) -> Iterator[Mistake]:
    given = protocol.language.strip().casefold()
    meant = next((code for code, names in _OTHER_NAMES.items() if given in names), None)
    if meant or not _code_of(given):
        shipped = listed([f'"{code}"' for code in LANGUAGES], "or")
        cause = f'must be {shipped}, or the code of one that [words] supplies, such as "he".'
        yield Mistake(("language",), cause, meant and written(meant))
    seen = set()
    for name, forms in protocol.words.items():
        key = normal_key(name)
        if key in seen:
            yield Mistake(("words", key), "is given twice.")
        elif key not in catalogue():
            yield Mistake(("words", key), f"is not a known key. {_nearest_word(key, game)}")
        elif fault := _fault_in(key, forms):
            yield Mistake(("words", key), fault)
        seen.add(key)
    yield from (Mistake(("opponent_names",), fault) for fault in _name_faults(protocol, game))


def _nearest_word(key: str, game: AnyGame) -> str:
    """By its name, by its name without the game's, or by its English."""
    entries = words_of(game)
    for name, entry in entries.items():
        if (
            f"{game.name}_{key}" == name
            or key.replace("_", " ") == str(entry.forms[ENGLISH]).casefold()
        ):
            return f"Did you mean '{name}'?"
    hint = suggestion(key, entries)
    return hint if hint.startswith("Did") else "To list them all, use: nothanks lab words"


def _fault_in(key: str, forms: object) -> str | None:
    known = catalogue()[key].placeholders
    if isinstance(forms, dict):
        if "count" not in known:
            return "has no {count} to choose a form by, so it must be one text in quotes."
        if wrong := [form for form in forms if form != OTHER and not counts_in(form)]:
            return f'has a form {wrong[0]!r}. Name each by numbers, such as 1 or "2-4", or other.'
        if OTHER not in forms:
            return 'needs a form for all other numbers: other = "…"'
    for text in forms.values() if isinstance(forms, dict) else [forms]:
        if not (isinstance(text, str) and text.strip() and len(text) <= _LONGEST):
            return f"must be some text in quotes (up to {_LONGEST} characters)."
        if unknown := [name for name in PLACEHOLDER.findall(text) if name not in known]:
            return f"has no placeholder '{unknown[0]}'. {suggestion(unknown[0], sorted(known))}"
        if set("{}") & set(PLACEHOLDER.sub("", text)):
            return "has a { or } that is not around a placeholder's name, as in {name}."
    return _keyboard_fault(str(forms)) if key == "keyboard_letters" else None


def _keyboard_fault(letters: str) -> str | None:
    rows = letters.split()
    if len(rows) > _KEYBOARD_ROWS or max(map(len, rows)) > _KEYS_IN_A_ROW:
        return f"takes {_KEYBOARD_ROWS} rows of {_KEYS_IN_A_ROW} keys at most, with spaces between."
    keys = "".join(rows)
    twice = next((key for key in keys if keys.count(key) > 1), None)
    return twice and f"has the key '{twice}' twice."


def _name_faults(protocol: Protocol, game: AnyGame) -> Iterator[str]:
    names = [name.strip() for name in protocol.opponent_names if name]
    designs = ((b, d) for b in protocol.blocks for d in b.designs)
    tables = (block.seats_of(design, game.default_seats) for block, design in designs)
    most = max(sum(seat.casefold() != HUMAN for seat in seats) for seats in tables)
    if 0 < len(names) < most:
        yield f"has {counted(len(names), 'name')}, but a game has {most} opponents."
    own = (YOU, wording_of(protocol).forms("you"))
    if taken := next((name for name in names if name in own), None):
        yield f"'{taken}' is what the participant is called."
    elif len(set(names)) < len(names):
        yield "has a name twice, so a participant could not tell those opponents apart."


def language_cautions(protocol: Protocol, game: AnyGame, places: Places) -> Iterator[str]:
    wording, entries = wording_of(protocol), words_of(game)
    left = [key for key in entries if key not in wording.own]
    if left and wording.language not in LANGUAGES:
        more = ", …" if len(left) > _NAMED_IN_A_WARNING else ""
        yield (
            f"{places.where(('language',))}: only {listed(LANGUAGES)} are built in, so "
            f"{counted(len(left), 'word')} will be in English: "
            f"{', '.join(left[:_NAMED_IN_A_WARNING])}{more}. To list them for translating, use: "
            "nothanks lab words"
        )
    for key, forms in wording.own.items():
        path: KeyPath = ("words", key)
        if key not in entries:
            yield f"{places.where(path)}: has no effect, because the game is {game.title}."
        elif lost := sorted(entries[key].needed - set(PLACEHOLDER.findall(_usual(forms)))):
            braced = listed([f"{{{name}}}" for name in lost])
            yield f"{places.where(path)}: leaves out {braced}, which the participant will not see."


def _usual(forms: Forms) -> str:
    return forms if isinstance(forms, str) else forms[OTHER]
