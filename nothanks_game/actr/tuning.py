"""The parameters, weights and similarities that either kind of instance file can set."""

from collections.abc import Iterable

import msgspec

from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.instances import EMPTY, InstanceFormat, fold, parse_number
from nothanks_game.actr.matching import LARGEST, Matching, Pair
from nothanks_game.actr.parameters import SGP_NAMES, MemoryParameters
from nothanks_game.actr.remarks import Remarks
from nothanks_game.errors import suggestion

_OFF_IS_ZERO = ("noise", "decay")
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_PARAMETERS = {fold(name): name for name in MemoryParameters.__struct_fields__}
_PARAMETERS |= {fold(key): name for key, name in SGP_NAMES.items()}


class Tuning:
    """Each method takes the line or row that it comes from, and raises ValueError at a mistake."""

    def __init__(self, form: InstanceFormat, remarks: Remarks) -> None:
        self.settings: dict[str, float | bool] = {}
        self._format = form
        self._remarks = remarks
        self._weights: dict[str, float] = {}
        self._similarities: dict[Pair, float] = {}
        self._set_at: dict[str, int] = {}
        """By parameter or slot, where it was last set."""

    def set_parameter(self, number: int, word: str, text: str) -> None:
        """`word` is ACT-R's name for it, or ours."""
        name = _PARAMETERS.get(fold(word))
        if name is None:
            known = MemoryParameters.__struct_fields__
            raise ValueError(f"'{word}' is no parameter of memory. {suggestion(word, known)}")
        off = text.casefold() == EMPTY
        value: float | bool
        if name == "mismatch_penalty" and off:
            name, value = "partial_matching", False
        elif name == "partial_matching":
            if fold(text) not in _TRUTHS:
                raise ValueError(f"{word} is true or false, not '{text}'")
            value = _TRUTHS[fold(text)]
        else:
            value = 0.0 if off and name in _OFF_IS_ZERO else parse_number(text)
        try:
            msgspec.convert({name: value}, MemoryParameters)
        except msgspec.ValidationError:
            raise ValueError(f"{text} is out of range for {word}") from None
        if name == "mismatch_penalty" and word.startswith(":"):
            self.settings.pop("partial_matching", None)
        self.settings[name] = value
        self._set_at[name] = number

    def set_weight(self, number: int, word: str, text: str) -> None:
        slot = self._format.slot(word)
        if slot is None or slot.mismatch is None:
            matched = [slot.name for slot in self._format.every if slot.mismatch]
            raise ValueError(f"'{word}' is no slot that is matched. {suggestion(word, matched)}")
        weight = parse_number(text)
        if not 0 <= weight <= LARGEST:
            raise ValueError(f"a weight is from 0 to {LARGEST}, not {text}")
        self._weights[slot.name] = weight + 0.0
        self._set_at[slot.name] = number

    def set_similarity(self, number: int, one: str, other: str, text: str) -> None:
        slots = [slot for slot in self._format.every if slot.mismatch and slot.choices]
        for slot in slots:
            words = [word for given in (one, other) if (word := slot.choice(given))]
            if len(words) == 2:
                similarity = parse_number(text)
                if abs(similarity) > LARGEST:
                    raise ValueError(f"a similarity is from -{LARGEST} to {LARGEST}, not {text}")
                first, second = sorted(words, key=list(slot.choices).index)
                self._similarities[slot.name, first, second] = similarity + 0.0
                self._set_at[slot.name] = number
                return
        offered = "; or ".join(", ".join(slot.choices) for slot in slots)
        raise ValueError(f"a similarity is between two of {offered}; not '{one}' and '{other}'")

    def finish(self, chunks: Iterable[Chunk]) -> Matching:
        """Warns of what will not work as its author may think, and gives the matching."""
        if self.settings.get("decay") == 0:
            self._remarks.warn(
                self._set_at["decay"],
                "token memory needs decay. Without it (:bll nil) an old count is as active as the "
                "latest, so most of the counts that a model recalls are stale. Use a decay of "
                "0.5, or --set token_memory=false for perfect counts.",
            )
        if self.settings.get("partial_matching") is False:
            self._remarks.warn(
                self._set_at["partial_matching"],
                "partial matching is off (:mp nil), so a model retrieves nothing, and passes, "
                "wherever no instance matches exactly.",
            )
        filled = {name for chunk in chunks for name in chunk.slots}
        for slot in self._format.every:
            if slot.name in self._set_at and slot.name not in filled:
                sentence = f"no instance has {slot.name}, so this changes nothing."
                self._remarks.warn(self._set_at[slot.name], sentence)
        weights = {slot: weight for slot, weight in self._weights.items() if weight != 1}
        return Matching(weights, self._similarities)
