"""All that a participant can read, written out to be checked or translated."""

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import listed
from nothanks_game.engine.words import ENGLISH, PLACEHOLDER, Wording
from nothanks_game.lab.language import words_of
from nothanks_game.lab.toml_values import as_toml


def word_list(game: AnyGame, wording: Wording) -> str:
    """A `[words]` section with every entry as it stands in this wording."""
    lines = [
        "# Paste this at the end of the protocol, in place of any [words] there, and translate",
        "# what is in quotes. Leave each {placeholder} as it is, wherever the sentence needs it.",
        '# One with {count} can have forms: { 1 = "...", "2-4, 22-24" = "...", other = "..." }.',
        "[words]",
    ]
    for key, entry in words_of(game).items():
        forms, english = wording.forms(key), entry.forms[ENGLISH]
        spare = sorted(entry.placeholders - set(PLACEHOLDER.findall(str(forms))))
        notes = [entry.note] if entry.note else []
        notes += [f"Can also use {listed([f'{{{name}}}' for name in spare])}."] if spare else []
        notes += [f"English: {as_toml(english)}"] if forms != english else []
        lines += ["", *(f"# {note}" for note in notes)] if notes else []
        lines.append(f"{key} = {as_toml(forms)}")
    return "\n".join(lines) + "\n"
