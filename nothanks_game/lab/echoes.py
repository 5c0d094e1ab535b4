"""Mistakes of meaning that are only there because another value of a protocol could not be read."""

from collections.abc import Iterable

from nothanks_game.lab.checking import KeyPath, Mistake

_BY_GAME = {"seats", "parameters", "instances", "seat_instances", "opponent_names"}
_BY_SIBLINGS = {
    "kind": ("options",),
    "options": ("kind",),
    "min": ("kind", "decimals"),
    "max": ("kind", "decimals"),
    "labels": ("kind",),
    "correct": ("kind", "options", "points", "first", "labels", "decimals"),
}
"""By a question's key, the others that decide whether it is right."""


def is_echo(mistake: Mistake, of_form: Iterable[Mistake]) -> bool:
    """Whether a value that was left out, or its stand-in, may be all that is wrong."""
    unread = (one.path for one in of_form if one.message.startswith(("must be", "is missing")))
    return any(_rests_on(mistake.path, path) for path in unread)


def _rests_on(path: KeyPath, unread: KeyPath) -> bool:
    if path[: len(unread)] == unread or unread[: len(path)] == path:
        return True
    match unread, path:
        case ("game",), _:
            return not _BY_GAME.isdisjoint(path)
        case (("groups", *_), (*_, "group")) | (("blocks",) | ("blocks", _), ("groups",)):
            return True
        case ("questionnaires", *inner), ("blocks", _, "questionnaires"):
            return inner[1:] in ([], ["name"])
        case ("questionnaires", _, "questions", _, key, *_), (*question, str(own)):
            return tuple(question) == unread[:4] and key in _BY_SIBLINGS.get(own, ())
        case (*owner, "seats"), _:
            inside = path[: len(owner)] == tuple(owner)
            return inside and not {"parameters", "seat_instances"}.isdisjoint(path)
    return False
