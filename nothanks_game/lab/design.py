"""Which runs belong together: those whose games and questions agree, whatever their wording."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import msgspec

from nothanks_game.engine.names import counted, listed
from nothanks_game.lab.protocol import (
    Block,
    GameDesign,
    Protocol,
    Question,
    flat,
    groups_named,
    seat_list,
)
from nothanks_game.lab.schedule import default_condition
from nothanks_game.lab.seat_instances import names_by_seat
from nothanks_game.lab.toml_values import written

UNSET = "not set"

_INCIDENTAL: dict[str, Callable[[Protocol], object]] = {
    "the consent page": lambda p: p.consent,
    "the instructions": lambda p: (p.instructions, [block.instructions for block in p.blocks]),
    "the debriefing": lambda p: p.debriefing,
    "the blocks’ names": lambda p: [block.name for block in p.blocks],
    "the questionnaires’ titles": lambda p: [q.title for q in p.questionnaires],
    "which answers are required": lambda p: [
        [question.required for question in q.questions] for q in p.questionnaires
    ],
    "the checks’ right answers or attempts": lambda p: [
        (q.correct, q.attempts) for q in p.questions
    ],
    "the breaks": lambda p: [block.break_seconds for block in p.blocks],
    "the order of games": lambda p: (p.block_order, [block.shuffle_games for block in p.blocks]),
    "the word for a game": lambda p: p.game_word,
    "the language": lambda p: p.language,
    "the kiosk’s words": lambda p: p.words,
    "the opponents’ names": lambda p: p.opponent_names,
    "the seed": lambda p: p.seed,
    "sound": lambda p: p.sound,
}


def design_of(
    protocol: Protocol, instances: str | None, settings: Mapping[str, str], files: Mapping[str, str]
) -> str:
    """A fingerprint of the games and the questions.

    `instances` is that of the models' own, and `files` has the digests of single seats'.
    """
    blocks = [
        (
            block.practice,
            [_game(protocol, block, g, files) for g in block.designs],
            block.questionnaires,
        )
        for block in protocol.blocks
    ]
    questions = [
        (
            q.name,
            q.when,
            [(one.name, one.kind, one.points, *_form(one).items()) for one in q.questions],
        )
        for q in protocol.questionnaires
    ]
    pace = float(protocol.fixed_seconds) if protocol.pacing == "fixed" else None
    play = (protocol.deals, protocol.starts, protocol.feedback, protocol.learning, protocol.results)
    whole = [protocol.game.casefold(), blocks, questions, pace, play, instances, settings]
    if protocol.groups:
        whole.append(_grouping(protocol))
    return hashlib.sha256(msgspec.json.encode(whole, order="sorted")).hexdigest()[:8]


def _form(question: Question) -> dict[str, str]:
    """What else decides which answers it takes. Empty for a text, and for a rating from 1."""
    form: dict[str, object] = {"the check": True} if question.is_check else {}
    if question.kind == "rating" and question.first != 1:
        form["first"] = question.first
    elif question.kind == "number":
        form |= {"min": question.min, "max": question.max, "decimals": question.places}
    elif question.kind == "choice":
        form |= {"the number of options": len(question.options), "multiple": question.multiple}
    return {key: written(value) for key, value in form.items() if value is not None}


def _grouping(protocol: Protocol) -> dict[str, str]:
    if not protocol.groups:
        return {}
    found = {"groups": protocol.groups}
    found |= {f"group of block {n}": groups_named(b) for n, b in enumerate(protocol.blocks, 1)}
    found |= {f"group of {q.name}": groups_named(q) for q in protocol.questionnaires}
    return {name: written(sorted(groups)) for name, groups in found.items() if groups}


def _game(
    protocol: Protocol, block: Block, game: GameDesign, files: Mapping[str, str]
) -> tuple[list[str], str, dict[str, object]]:
    seats = [name.casefold() for name in seat_list(game.seats or block.seats or [])]
    parameters = flat(protocol.parameters) | flat(block.parameters) | flat(game.parameters)
    values = {name.casefold(): float(v) if type(v) is int else v for name, v in parameters.items()}
    for seat, name in names_by_seat(protocol, block, game, files).items():
        values[f"the instances of seat {seat}"] = files[name]
    return seats, game.condition or block.condition or default_condition(seats), values


def settings_of(
    protocol: Protocol, instances: str | None, settings: Mapping[str, str], files: Mapping[str, str]
) -> dict[str, str]:
    """In words and by name, all that goes into `design_of`."""
    found = {"game": protocol.game.casefold(), "the number of blocks": str(len(protocol.blocks))}
    for key in ("pacing", "deals", "starts", "feedback", "learning", "results"):
        found[key] = written(getattr(protocol, key))
    if protocol.pacing == "fixed":
        found["fixed_seconds"] = written(float(protocol.fixed_seconds))
    found |= _block_settings(protocol, files) | _grouping(protocol)
    found["the list of questionnaires"] = written([q.name for q in protocol.questionnaires])
    for q in protocol.questionnaires:
        found[f"when of {q.name}"] = written(q.when)
        found[f"the list of questions in {q.name}"] = written([one.name for one in q.questions])
        for one in q.questions:
            found[f"kind of {one.name} in {q.name}"] = written(one.kind)
            found[f"points of {one.name} in {q.name}"] = str(one.points)
            found |= {f"{key} of {one.name} in {q.name}": v for key, v in _form(one).items()}
    found |= {"the instances’ fingerprint": instances} if instances else {}
    return found | {f"--set {name}": value for name, value in settings.items()}


def _block_settings(protocol: Protocol, files: Mapping[str, str]) -> dict[str, str]:
    """A setting that is the same throughout is given once."""
    games = [[_game(protocol, b, g, files) for g in b.designs] for b in protocol.blocks]
    parameters = sorted({name for own in games for *_, values in own for name in values})
    by_block: dict[str, list[str]] = defaultdict(list)
    for block, own in zip(protocol.blocks, games, strict=True):
        by_block["games"].append(str(block.length))
        by_block["practice"].append(written(block.practice))
        by_block["questionnaires"].append(written(block.questionnaires))
        by_block["seats"].append(_each([",".join(seats) or UNSET for seats, _, _ in own]))
        by_block["condition"].append(_each([condition or UNSET for _, condition, _ in own]))
        for name in parameters:
            values = [written(v[name]) if name in v else UNSET for *_, v in own]
            by_block[name].append(_each(values))
    return {
        name: listed([f"{value} in block {n}" for n, value in enumerate(values, 1)])
        if len(set(values)) > 1
        else values[0]
        for name, values in by_block.items()
    }


def _each(values: Sequence[str]) -> str:
    return " / ".join(values) if len(set(values)) > 1 else values[0]


def differences(protocols: Sequence[Protocol]) -> Iterator[str]:
    """Sentences on how the runs of one design differ, their questions aside, given a protocol a
    run."""
    yield from versions("The title", [f"“{protocol.title}”" for protocol in protocols])
    if others := [
        what
        for what, part in _INCIDENTAL.items()
        if any(part(protocol) != part(protocols[0]) for protocol in protocols)
    ]:
        yield f"They differ in {listed(others)}."


def versions(what: str, wordings: Sequence[str]) -> Iterator[str]:
    if len(distinct := dict.fromkeys(wordings)) > 1:
        uses = [f"{text} in {counted(wordings.count(text), 'run')}" for text in distinct]
        yield f"{what} was {listed(uses)}."
