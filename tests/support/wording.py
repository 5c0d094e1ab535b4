"""Finding words on a screen that did not come from the catalogue."""

import re
from string import ascii_letters

from nothanks_game.engine.words import PLACEHOLDER, Wording, catalogue
from nothanks_game.ui.drawing import fonts
from nothanks_game.ui.drawing.canvas import Canvas

_CYRILLIC = str.maketrans(ascii_letters, "абцдефгхийклмнопщрстувшжызАБЦДЕФГХИЙКЛМНОПЩРСТУВШЖЫЗ")


def disguised(text):
    """In Cyrillic letters, but for its placeholders."""
    parts = re.split(r"(\{\w+\})", text)
    return "".join(p if PLACEHOLDER.fullmatch(p) else p.translate(_CYRILLIC) for p in parts)


def disguise():
    """A whole language without a Latin letter, as a protocol's `[words]` holds it."""
    english = {key: entry.forms["en"] for key, entry in catalogue().items()}
    return {
        key: disguised(forms)
        if isinstance(forms, str)
        else {form: disguised(text) for form, text in forms.items()}
        for key, forms in english.items()
    }


class Reader:
    """Notes every text that is drawn, on artwork too, and every entry that is looked up."""

    def __init__(self, monkeypatch):
        self.texts, self.keys, self.cut_short = set(), set(), set()
        line, stamp, fit, forms = Canvas._line, fonts.stamp, fonts.fit, Wording.forms

        def noted_fit(text, *arguments):
            shown, pixels = fit(text, *arguments)
            self.cut_short |= {text} if shown != text else set()
            return shown, pixels

        def noting(real, notes):
            return lambda owner, text, *rest: notes.add(text) or real(owner, text, *rest)

        noted_fit.cache_clear = fit.cache_clear
        monkeypatch.setattr(Canvas, "_line", noting(line, self.texts))
        monkeypatch.setattr(fonts, "stamp", noting(stamp, self.texts))
        monkeypatch.setattr(fonts, "fit", noted_fit)
        monkeypatch.setattr(Wording, "forms", noting(forms, self.keys))

    def latin(self):
        return {word for text in self.texts for word in re.findall("[A-Za-z]+", text)}

    def unmet(self, *parts):
        return {key for key, entry in catalogue().items() if entry.part in parts} - self.keys
