"""What is allowed in a protocol, but is unlikely to be what its author wants."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import listed
from nothanks_game.lab.checking import Places
from nothanks_game.lab.idle import idle_settings
from nothanks_game.lab.protocol import Protocol, flat
from nothanks_game.lab.schedule import Asking, default_condition, instructions_for, schedule
from nothanks_game.system import screen_keys

_INLINE_PICTURE = re.compile(r"!\[[^][]*\]\(")


def cautions(protocol: Protocol, game: AnyGame, places: Places) -> Iterator[str]:
    for path, why in idle_settings(protocol, game, places):
        yield f"{places.where(path)}: has no effect, because {why}."
    merged = (_merged_conditions(protocol, g, game.default_seats) for g in protocol.every_group)
    yield from dict.fromkeys(chain.from_iterable(merged))
    yield from _checks_without_instructions(protocol, game.default_seats)
    for path, page in protocol.pages():
        if _INLINE_PICTURE.search(page.text):
            yield (
                f"{places.where((*path, 'text'))}: shows ![…](…) as it is written. For a picture, "
                'give the page a line such as: image = "table.png"'
            )
    if untypable := screen_keys.lacking(str(protocol.exit_code).strip()):
        yield (
            f"{places.where(('exit_code',))}: cannot be typed by touch, because the on-screen "
            f"keyboard lacks {listed([repr(sign) for sign in untypable])}."
        )


def _checks_without_instructions(protocol: Protocol, default_seats: Sequence[str]) -> Iterator[str]:
    names: dict[str, None] = {}
    for group in protocol.every_group if any(q.is_check for q in protocol.questions) else ():
        steps = schedule(protocol, "", default_seats, group=group)
        for step in (step for step in steps if isinstance(step, Asking) and step.question.is_check):
            if step.question.attempts > 1 and not instructions_for(steps, step):
                names[step.question.name] = None
    for name in names:
        yield (
            f"The check '{name}' has no [[instructions]] to lead back to, so after a wrong answer "
            "it is only asked again."
        )


def _merged_conditions(
    protocol: Protocol, group: str | None, default_seats: Sequence[str]
) -> Iterator[str]:
    settings: dict[str, dict[str, int]] = defaultdict(dict)
    for index, block in protocol.blocks_of(group).items():
        for design in () if block.practice or block.condition else block.designs:
            if not design.condition:
                seats = block.seats_of(design, default_seats)
                parameters = (
                    flat(protocol.parameters) | flat(block.parameters) | flat(design.parameters)
                )
                settings[default_condition(seats)].setdefault(
                    repr(sorted(parameters.items())), index + 1
                )
    for condition, blocks in settings.items():
        if len(blocks) > 1:
            numbers = listed([str(number) for number in dict.fromkeys(blocks.values())])
            yield (
                f"Games in block {numbers} differ in their parameters but share the condition "
                f"'{condition}', so a report would pool them. Give each a condition of its own."
            )
