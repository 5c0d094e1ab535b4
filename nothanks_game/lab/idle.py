"""Settings that a protocol gives and that change nothing."""

from collections.abc import Iterator, Sequence

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.player import PlayerKind
from nothanks_game.lab.checking import KeyPath, Places, normal_key
from nothanks_game.lab.protocol import (
    USUAL_ATTEMPTS,
    USUAL_POINTS,
    Block,
    GameDesign,
    Protocol,
    Question,
    flat,
)

Idle = tuple[KeyPath, str]
"""A setting, and why it has no effect."""

_ANSWERED = {
    "rating": "on a scale",
    "text": "in text",
    "number": "with a number",
    "choice": "by choosing",
}
_Table = tuple[Block, GameDesign]


def idle_settings(protocol: Protocol, game: AnyGame, places: Places) -> Iterator[Idle]:
    tables = [(block, design) for block in protocol.blocks for design in _distinct(block)]
    yield from _of_protocol(protocol, game, tables, places)
    yield from _parameters((), protocol, game, tables)
    for index, block in enumerate(protocol.blocks):
        here: KeyPath = ("blocks", index)
        yield from _of_block(protocol, index)
        yield from _parameters(here, block, game, [(block, d) for d in _distinct(block)])
        for number, design in enumerate(_distinct(block)):
            yield from _parameters((*here, "games", number), design, game, [(block, design)])
    yield from _of_questionnaires(protocol, places)


def _of_protocol(
    protocol: Protocol, game: AnyGame, tables: Sequence[_Table], places: Places
) -> Iterator[Idle]:
    names = _seated(game, tables)
    kinds = _kinds(game, names)
    built_in = len(kinds) == len(names)  # What a user's own class uses cannot be told.
    if protocol.pacing == "model" and places.has(("fixed_seconds",)):
        yield ("fixed_seconds",), 'the pacing is "model". Add: pacing = "fixed"'
    if len(protocol.groups) == 1:
        yield ("groups",), "it takes two to compare"
    if protocol.block_order != "fixed" and _most_movable(protocol) < 2:
        yield ("block_order",), "it takes two blocks that are not practice"
    if protocol.learning != "run" and built_in and not any(kind.learns for kind in kinds):
        yield ("learning",), "no opponent learns"
    if protocol.instances and names and not any(kind.uses_instances for kind in kinds):
        yield ("instances",), "no opponent uses instances"
    if protocol.feedback and not names:
        yield ("feedback",), "there are no opponents"


def _most_movable(protocol: Protocol) -> int:
    each = (protocol.blocks_of(group).values() for group in protocol.every_group)
    return max(sum(not block.practice for block in blocks) for blocks in each)


def _of_block(protocol: Protocol, index: int) -> Iterator[Idle]:
    block, here = protocol.blocks[index], ("blocks", index)
    stays = protocol.block_order == "fixed" or block.practice or _most_movable(protocol) < 2
    if block.break_seconds is not None and stays and index == len(protocol.blocks) - 1:
        yield (*here, "break_seconds"), "no break follows the last block"
    if block.shuffle_games and block.length == 1:
        yield (*here, "shuffle_games"), "the block has one game"
    if block.seats and all(design.seats for design in _distinct(block)):
        yield (*here, "seats"), "each of its games has its own"


def _of_questionnaires(protocol: Protocol, places: Places) -> Iterator[Idle]:
    named = {name for block in protocol.blocks for name in block.questionnaires}
    only_practice = all(block.practice for block in protocol.blocks)
    for index, questionnaire in enumerate(protocol.questionnaires):
        here: KeyPath = ("questionnaires", index)
        if questionnaire.name not in named:
            listing = f'Under a block, add: questionnaires = ["{questionnaire.name}"]'
            if questionnaire.when == "named":
                yield here, f"no block names it, so it is never asked. {listing}"
            elif questionnaire.when == "block" and only_practice:
                yield here, f"every block is practice, so it is never asked. {listing}"
        for number, question in enumerate(questionnaire.questions):
            yield from _of_question(question, (*here, "questions", number), places)


def _of_question(question: Question, path: KeyPath, places: Places) -> Iterator[Idle]:
    usual_points = len(question.labels) or USUAL_POINTS
    given = {
        "rating": {
            "points": places.has((*path, "points")) or question.points != usual_points,
            "low": bool(question.low),
            "high": bool(question.high),
            "first": question.first != 1,
            "labels": bool(question.labels),
        },
        "number": {"decimals": question.decimals is not None},
        "choice": {"multiple": question.multiple},
    }
    for kind, keys in given.items():
        for key in (key for key in keys if keys[key] and question.kind != kind):
            yield (*path, key), f"the question is answered {_ANSWERED[question.kind]}"
    if question.attempts != USUAL_ATTEMPTS and not question.is_check:
        yield (*path, "attempts"), "the question has no correct answer"


def _parameters(
    path: KeyPath, owner: Protocol | Block | GameDesign, game: AnyGame, tables: Sequence[_Table]
) -> Iterator[Idle]:
    for key in flat(owner.parameters):
        name, place = normal_key(key), (*path, "parameters", key)
        left = [table for table in tables if not _overridden(name, owner, table)]
        if not left:
            yield place, "every game that it applies to has its own"
        elif "." not in name and name not in parameters_of(game.rule_parameters):
            known = any(name in parameters_of(kind.parameters) for kind in game.players.values())
            names = _seated(game, left)
            kinds = _kinds(game, names)
            # Where the participant plays alone, a parameter can only be meant for pilots.
            if (
                known
                and kinds
                and len(kinds) == len(names)  # A user's own class may have it.
                and not any(name in parameters_of(kind.parameters) for kind in kinds)
            ):
                yield place, "no opponent there has it; only a pilot could"


def _overridden(name: str, owner: Protocol | Block | GameDesign, table: _Table) -> bool:
    block, design = table
    inner: list[Block | GameDesign] = []
    if isinstance(owner, Protocol):
        inner = [block, design]
    elif isinstance(owner, Block):
        inner = [design]
    return any(name in map(normal_key, flat(part.parameters)) for part in inner)


def _distinct(block: Block) -> list[GameDesign]:
    return block.games if isinstance(block.games, list) else [GameDesign()]


def _seated(game: AnyGame, tables: Sequence[_Table]) -> set[str]:
    seats = (block.seats_of(design, game.default_seats) for block, design in tables)
    return {name.casefold() for names in seats for name in names} - {HUMAN}


def _kinds(game: AnyGame, names: set[str]) -> list[PlayerKind]:
    return [game.players[name] for name in names if name in game.players]
