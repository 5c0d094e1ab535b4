"""A game's traces as text in ACT-R's three columns, and as JSON."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from nothanks_game.actr.memory import Retrieval
from nothanks_game.engine.explanations import parts_of, slots_of, sum_of
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Turn
from nothanks_game.engine.outline import Role, TraceLine, outline
from nothanks_game.engine.records import Header

FORMAT = "nothanks-trace"
VERSION = 1
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def as_text(
    lineup: Lineup, header: Header, turns: Iterable[Turn], candidates: int = 0
) -> Iterator[str]:
    seats = ", ".join(f"{n} ({p})" for n, p in zip(lineup.names, lineup.players, strict=True))
    yield _CONTROL.sub(" ", f"{lineup.game.title} Seed {header.seed}. {seats}.")
    yield f"{'time':>8}  {'module':<12} event"
    for turn in turns:
        yield ""
        yield f"Turn {turn.move.turn}"
        for line in outline(lineup.game, turn, lineup.names):
            time = "" if line.time is None else f"{line.time:.3f}"
            module = "" if line.role is Role.HEADING else line.module.upper()
            indent = "  " * line.depth
            yield _CONTROL.sub(" ", f"{time:>8}  {module:<12} {indent}{line.text}")
            if (retrieval := line.retrieval) and candidates:
                for candidate in map(retrieval.candidate, retrieval.ranking()[:candidates]):
                    chunk, sign = candidate.chunk, "*" if candidate.retrieved else "-"
                    words = f"{sign} {chunk.name} ({slots_of(chunk)}): {sum_of(candidate)}"
                    yield _CONTROL.sub(" ", f"{'':23}{indent}  {words}")


def as_json(
    lineup: Lineup, header: Header, turns: Iterable[Turn], candidates: int = 3
) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "game": header.game,
        "seed": header.seed,
        "seats": [
            {"name": n, "player": p} for n, p in zip(lineup.names, lineup.players, strict=True)
        ],
        "turns": [
            {
                "turn": turn.move.turn,
                "seat": turn.move.seat,
                "action": turn.move.action,
                "seconds": turn.move.seconds,
                "raw_seconds": turn.move.raw_seconds,
                "stored": turn.move.notes,
                "trace": _tree(outline(lineup.game, turn, lineup.names), candidates),
            }
            for turn in turns
        ],
    }


def _tree(lines: Sequence[TraceLine], candidates: int) -> list[dict[str, Any]]:
    levels: list[list[dict[str, Any]]] = [[]]
    for line in lines:
        node: dict[str, Any] = {"role": line.role, "seat": line.seat, "text": line.text}
        if line.step and line.time is not None:
            node |= {"step": type(line.step).__name__, "time": round(line.time, 6)}
            node |= {"module": line.module, "topic": line.topic}
        if line.retrieval:
            node["retrieval"] = _retrieval(line.retrieval, candidates)
        node["children"] = []
        levels[line.depth].append(node)
        levels[line.depth + 1 :] = [node["children"]]
    return levels[0]


def _retrieval(retrieval: Retrieval, candidates: int) -> dict[str, Any]:
    return {
        "request": dict(retrieval.request),
        "retrieved": retrieval.chunk.name if retrieval.chunk else None,
        "threshold": retrieval.threshold,
        "latency": retrieval.latency,
        "competing": len(retrieval.totals),
        "candidates": [
            {
                "name": c.chunk.name,
                "slots": dict(c.chunk.slots),
                "parts": parts_of(c),
                "total": c.total,
            }
            for c in map(retrieval.candidate, retrieval.ranking()[:candidates])
        ],
    }
