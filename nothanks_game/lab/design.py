"""Which runs belong together: those whose games and questions agree, whatever their wording."""

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence

import msgspec

from nothanks_game.engine.names import counted, listed
from nothanks_game.lab.protocol import Block, GameDesign, Protocol, flat, seat_list
from nothanks_game.lab.schedule import default_condition

_INCIDENTAL: dict[str, Callable[[Protocol], object]] = {
    "the consent page": lambda p: p.consent,
    "the instructions": lambda p: (p.instructions, [block.instructions for block in p.blocks]),
    "the debriefing": lambda p: p.debriefing,
    "the blocks’ names": lambda p: [block.name for block in p.blocks],
    "the questionnaires’ titles": lambda p: [q.title for q in p.questionnaires],
    "which answers are required": lambda p: [
        [question.required for question in q.questions] for q in p.questionnaires
    ],
    "the breaks": lambda p: [block.break_seconds for block in p.blocks],
    "the order of games": lambda p: (p.block_order, [block.shuffle_games for block in p.blocks]),
    "the word for a game": lambda p: p.game_word,
    "the seed": lambda p: p.seed,
    "sound": lambda p: p.sound,
}


def design_of(protocol: Protocol, instances: str | None, settings: Mapping[str, str]) -> str:
    """A fingerprint of the games and the questions. `instances` is that of the models' own."""
    blocks = [
        (block.practice, [_game(protocol, block, g) for g in block.designs], block.questionnaires)
        for block in protocol.blocks
    ]
    questions = [
        (q.name, q.when, [(one.name, one.kind, one.points) for one in q.questions])
        for q in protocol.questionnaires
    ]
    pace = float(protocol.fixed_seconds) if protocol.pacing == "fixed" else None
    play = (protocol.deals, protocol.starts, protocol.feedback, protocol.learning, protocol.results)
    whole = (protocol.game.casefold(), blocks, questions, pace, play, instances, settings)
    return hashlib.sha256(msgspec.json.encode(whole, order="sorted")).hexdigest()[:8]


def _game(protocol: Protocol, block: Block, game: GameDesign) -> object:
    seats = [name.casefold() for name in seat_list(game.seats or block.seats or [])]
    parameters = flat(protocol.parameters) | flat(block.parameters) | flat(game.parameters)
    values = {name.casefold(): float(v) if type(v) is int else v for name, v in parameters.items()}
    return seats, game.condition or block.condition or default_condition(seats), values


def differences(protocols: Sequence[Protocol]) -> Iterator[str]:
    """A sentence for each way in which the runs of one design differ, given a protocol a run."""
    yield from _versions("The title", [f"“{protocol.title}”" for protocol in protocols])
    for index, questionnaire in enumerate(protocols[0].questionnaires):
        for number, question in enumerate(questionnaire.questions):
            asked = [protocol.questionnaires[index].questions[number] for protocol in protocols]
            yield from _versions(
                f"The question {question.name}",
                [
                    f"“{q.text}”" + (f" ({q.low} to {q.high})" if q.low or q.high else "")
                    for q in asked
                ],
            )
    if others := [
        what
        for what, part in _INCIDENTAL.items()
        if any(part(protocol) != part(protocols[0]) for protocol in protocols)
    ]:
        yield f"They differ in {listed(others)}."


def _versions(what: str, wordings: Sequence[str]) -> Iterator[str]:
    if len(distinct := dict.fromkeys(wordings)) > 1:
        uses = [f"{text} in {counted(wordings.count(text), 'run')}" for text in distinct]
        yield f"{what} was {listed(uses)}."
