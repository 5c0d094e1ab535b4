"""What a reader has to say about the parts of a file that it does not apply."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

_MOST_WARNINGS = 50
_MOST_PLACES = 5
_MOST_GUESSES = 1000  # Looking for the nearest name is slow.
_LONGEST_NAME = 40


class Remarks:
    """Whatever would change the model has a warning of its own; the rest shares one."""

    def __init__(self, source: str, unit: str) -> None:
        """`unit` is what the file is counted in: a line or a row."""
        self._source = source
        self._unit = unit
        self._warned: dict[str, list[int]] = {}
        self._skipped: dict[str, list[int]] = {}
        self._guesses: dict[tuple[str, ...], str | None] = {}

    def nearest(self, word: str, known: Iterable[str], cutoff: float = 0.75) -> str | None:
        key = (word, *known)
        if key not in self._guesses and len(self._guesses) < _MOST_GUESSES:
            found = get_close_matches(word.casefold()[:_LONGEST_NAME], key[1:], 1, cutoff)
            self._guesses[key] = found[0] if found else None
        return self._guesses.get(key)

    def hint(self, word: str, known: Iterable[str]) -> str:
        """A sentence to add, if the word looks like one of these mistyped."""
        nearest = self.nearest(word, known)
        return f" Did you mean '{nearest}'?" if nearest else ""

    def warn(self, number: int, sentence: str) -> None:
        self._warned.setdefault(sentence, []).append(number)

    def skip(self, number: int, what: str) -> None:
        self._skipped.setdefault(what, []).append(number)

    def warnings(self) -> tuple[str, ...]:
        ordered = sorted(self._warned.items(), key=lambda item: item[1][0])
        found = [
            f"{self._source}, {self._places(numbers)}: {sentence}"
            for sentence, numbers in ordered[:_MOST_WARNINGS]
        ]
        if rest := ordered[_MOST_WARNINGS:]:
            first = self._places([numbers[0] for _, numbers in rest])
            found.append(f"{self._source}, {first}: {len(rest):,} more parts are not applied.")
        if self._skipped:
            parts = [f"{what}, {self._places(numbers)}" for what, numbers in self._skipped.items()]
            if len(parts) > _MOST_WARNINGS:
                parts[_MOST_WARNINGS:] = [f"and {len(parts) - _MOST_WARNINGS:,} more"]
            found.append(f"{self._source}: skipped what the models do not use: {'; '.join(parts)}.")
        return tuple(found)

    def _places(self, numbers: Sequence[int]) -> str:
        distinct = sorted(set(numbers))
        shown = ", ".join(map(str, distinct[:_MOST_PLACES]))
        if len(distinct) > _MOST_PLACES:
            shown += f" and {len(distinct) - _MOST_PLACES:,} more"
        return f"{self._unit} {shown}" if len(distinct) == 1 else f"{self._unit}s {shown}"
