"""What the seats are called."""

from collections.abc import Sequence

HUMAN = "human"
YOU = "You"
OPPONENTS = ("Ada", "Bram", "Cleo", "Dev", "Elif", "Finn", "Gus")


def seat_names(players: Sequence[str]) -> tuple[str, ...]:
    people = (f"Player {number}" for number in range(1, len(players) + 1))
    models = iter(OPPONENTS)
    alone = players.count(HUMAN) == 1
    return tuple(
        next(models) if player != HUMAN else YOU if alone else next(people) for player in players
    )


def referred(name: str) -> str:
    """The name as it stands inside a sentence."""
    return "you" if name == YOU else name


def possessive(name: str) -> str:
    return "your" if name == YOU else f"{name}’s"


def agreeing(name: str, verb: str, third_person: str | None = None) -> str:
    """'You take' or 'Ada takes'."""
    return f"{name} {verb if name == YOU else third_person or verb + 's'}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str], joiner: str = "and") -> str:
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}" if len(items) > 1 else "".join(items)


def ordinal(place: int) -> str:
    return f"{place}{({1: 'st', 2: 'nd', 3: 'rd'}).get(place, 'th')}"


def signed(number: float, digits: int = 0, plus: bool = False) -> str:
    """With a real minus sign, and none on a zero."""
    rounded = round(number, digits) + 0
    return f"{rounded or 0:{'+' if plus and rounded else ''}.{digits}f}".replace("-", "−").replace(
        "inf", "∞"
    )
