"""The letters in a protocol that no font would draw."""

import unicodedata
from collections.abc import Iterator
from pathlib import Path

import msgspec

from nothanks_game.lab.checking import KeyPath, Places, normal_key
from nothanks_game.lab.protocol import Protocol
from nothanks_game.system.font_files import Letters, needs_glyph, our_letters

_SHOWN = {
    "title",
    "text",
    "low",
    "high",
    "labels",
    "options",
    "game_word",
    "opponent_names",
    "words",
}
_NAMED = 12


def missing_letters(protocol: Protocol, font: Path | None, places: Places) -> Iterator[str]:
    first_at: dict[str, KeyPath] = {}
    for path, text in _shown(msgspec.to_builtins(protocol), ()):
        for letter in "" if path == ("title",) else unicodedata.normalize("NFC", text):
            if not letter.isascii():
                first_at.setdefault(letter, path)
    fonts = [our_letters(), *([Letters(font.read_bytes())] if font else [])]
    missing = [s for s in first_at if needs_glyph(s) and not any(s in has for has in fonts)]
    if not missing:
        return
    missing.sort(key=lambda letter: places.line(first_at[letter]))
    named = ", ".join(f"{letter} (U+{ord(letter):04X})" for letter in missing[:_NAMED])
    named += f" and {len(missing) - _NAMED} more" if len(missing) > _NAMED else ""
    advice = (
        f"Neither the kiosk's font nor {protocol.font} has them: choose another."
        if font
        else 'Put a font that has them beside the protocol, and add at the top: font = "NAME.ttf"'
    )
    where = places.where(first_at[missing[0]])
    yield f"{where}: from here on, these will be boxes: {named}. {advice}"


def _shown(value: object, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _shown(inner, (*path, normal_key(key)))
    elif isinstance(value, list | tuple):
        for index, inner in enumerate(value):
            yield from _shown(inner, (*path, index))
    elif isinstance(value, str) and _SHOWN.intersection(path):
        yield path, value
