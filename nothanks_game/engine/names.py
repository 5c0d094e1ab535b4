"""What the seats are called."""

from collections.abc import Sequence

HUMAN = "human"
YOU = "You"
OPPONENTS = ("Ada", "Bram", "Cleo", "Dev", "Elif", "Finn", "Gus")


def seat_names(players: Sequence[str]) -> tuple[str, ...]:
    count = players.count(HUMAN)
    people = iter([YOU] if count == 1 else [f"Player {n}" for n in range(1, count + 1)])
    models = iter(OPPONENTS)
    return tuple(next(people if player == HUMAN else models) for player in players)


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
    endings = {1: "st", 2: "nd", 3: "rd"}
    return f"{place}{endings.get(place, 'th')}"


def signed(number: float, digits: int = 0, plus: bool = False) -> str:
    """With a real minus sign, and none on a zero."""
    rounded = round(number, digits)
    if rounded == 0:
        return f"{0:.{digits}f}"
    text = f"{rounded:+.{digits}f}" if plus else f"{rounded:.{digits}f}"
    return text.replace("-", "−").replace("inf", "∞")
