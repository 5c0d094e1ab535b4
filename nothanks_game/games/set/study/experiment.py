"""Figure 2, from lab runs: the time to find the only set, by level and experience."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import counted, listed
from nothanks_game.games.set.rules import State
from nothanks_game.games.set.study.paper import CAP, LEVELS, PAPER_PEOPLE
from nothanks_game.lab.audit import PlayedGame, Run
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Picture
from nothanks_game.research.participants import Participant
from nothanks_game.research.scales import scales
from nothanks_game.research.statistics import Statistic

EXPERIENCE = "experience"
"""The rating that tells beginners from experts."""

_BEGINNERS, _EXPERTS, _BETWEEN, _UNSAID = "Beginners", "Experts", "In between", "Did not say"
_EVERYONE = "Everyone"


class Problem(NamedTuple):
    condition: str
    level: int
    seconds: float
    """Its cap, if it was not solved by then."""
    cap: float
    disturbed: bool
    model: str
    """Who solved it for a pilot, with its skill; empty for a person."""


Times = Mapping[str, Mapping[int, Sequence[Sequence[Problem]]]]
"""By line and level, the problems of each participant."""


def measure(played: PlayedGame) -> Problem | None:
    """Only a problem that the participant had alone."""
    last = played.turns[-1]
    state: State = last.after
    if not state.rules.level or len(played.players) > 1 or last.move.seconds is None:
        return None
    cap = min(state.rules.time_limit or CAP, CAP)
    seconds = min(last.move.seconds, cap) if state.won[0] else cap
    skill = played.header.seats[0].parameters.get("skill") if played.header else None
    model = f"{played.players[0]}, {skill}" if skill else ""
    return Problem(
        played.step.condition, state.rules.level, seconds, cap, bool(played.disturbed), model
    )


def analyse(runs: Sequence[Run], people: Sequence[Participant]) -> Iterator[Block]:
    problems: list[Problem] = [problem for person in people for problem in person.game_measures]
    if not problems:
        return
    if disturbed := sum(problem.disturbed for problem in problems):
        yield (
            f"The times to find a set leave out {counted(disturbed, 'disturbed problem')} of "
            f"{len(problems)}."
        )
    if disturbed == len(problems):
        return
    kinds, how = _kinds(runs, people)
    by_condition, pooled = _conditions(problems)
    times = _times(people, kinds, by_condition)
    caps = sorted({problem.cap for problem in problems})
    capped = f"An unsolved problem counts as its limit, {listed([f'{cap:g}' for cap in caps])} s"
    capped += ", as in the paper." if caps == [CAP] else f"; the paper’s was {CAP} s."
    yield " ".join(filter(None, (how, pooled, capped)))
    yield from _figure_2(times, caps[-1])


def _kinds(runs: Sequence[Run], people: Sequence[Participant]) -> tuple[list[str], str]:
    """The line that each participant belongs to, and how that was settled."""
    if runs[0].protocol.groups:
        return [person.group or "" for person in people], "Each group has its own times."
    if runs[0].stored.manifest.pilot:
        models = [next((p.model for p in person.game_measures), "") for person in people]
        kinds = [
            model or str(run.stored.manifest.pilot) for model, run in zip(models, runs, strict=True)
        ]
        return kinds, "A pilot’s time to find a set is its model’s thinking time."
    asking = [
        scale
        for scale in scales([run.protocol for run in runs])
        if scale.asked[0].question.name.casefold() == EXPERIENCE
        and scale.asked[0].question.kind == "rating"
    ]
    if len(asking) != 1:
        why = (
            f"the rating ‘{EXPERIENCE}’ was not always on the same scale"
            if asking
            else f"that takes groups, or a rating named ‘{EXPERIENCE}’"
        )
        return [_EVERYONE] * len(people), f"Beginners and experts are not told apart: {why}."
    _, key, question = asking[0].asked[0]
    middle, (low, high) = fmean(question.scale), question.ends
    kinds = [
        _by_rating([r for (k, _), own in p.ratings.items() if k == key for r in own], middle)
        for p in people
    ]
    ends = f", on a scale from “{low}” to “{high}”" if low and high else ""
    return kinds, f"Beginners rated their experience below {middle:g} and experts above it{ends}."


def _by_rating(ratings: Sequence[float], middle: float) -> str:
    """A question that was put again and again is judged by its first answer."""
    if not ratings:
        return _UNSAID
    if ratings[0] == middle:
        return _BETWEEN
    return _BEGINNERS if ratings[0] < middle else _EXPERTS


def _conditions(problems: Sequence[Problem]) -> tuple[bool, str]:
    """Whether each has its own line, which takes several levels in each; and a note if not."""
    levels: dict[str, set[int]] = defaultdict(set)
    for problem in problems:
        levels[problem.condition].add(problem.level)
    if len(levels) > 1 and all(len(own) > 1 for own in levels.values()):
        return True, ""
    if sum(map(len, levels.values())) > len({problem.level for problem in problems}):
        return False, "Conditions that have problems of the same level are pooled."
    return False, ""


def _times(people: Sequence[Participant], kinds: Sequence[str], by_condition: bool) -> Times:
    times: dict[str, dict[int, list[list[Problem]]]] = defaultdict(lambda: defaultdict(list))
    for person, kind in zip(people, kinds, strict=True):
        own: dict[tuple[str, int], list[Problem]] = defaultdict(list)
        for problem in person.game_measures:
            if not problem.disturbed:
                line = f"{kind}, {problem.condition}" if by_condition else kind
                own[line, problem.level].append(problem)
        for (line, level), found in own.items():
            times[line][level].append(found)
    # Beginners and experts come first, and so get the colours that the paper's have.
    return dict(sorted(times.items(), key=lambda it: (it[0] not in (_BEGINNERS, _EXPERTS), it[0])))


def _mean(each: Sequence[Sequence[Problem]], cap: float) -> Statistic:
    """Of the participants' own means."""
    return statistics.mean([fmean(p.seconds for p in own) for own in each]).within(0.0, cap)


def _figure_2(times: Times, cap: float) -> Iterator[Block]:
    series: dict[str, list[Statistic]] = {}
    rows: list[list[Cell]] = []
    for line, by_level in times.items():
        means = {level: _mean(by_level[level], cap) for level in sorted(by_level)}
        series[line] = [means.get(level, Statistic(math.nan)) for level in LEVELS]
        for level, mean in means.items():
            problems = [problem for own in by_level[level] for problem in own]
            unsolved = sum(problem.seconds >= problem.cap for problem in problems)
            rows.append(
                [line, level, len(by_level[level]), len(problems), unsolved, mean.words(".1f")]
            )
    figure, (ours, theirs) = plots.panels(2, size=(10, 4.2), share_y=True)
    printed = {_BEGINNERS: PAPER_PEOPLE["beginner"], _EXPERTS: PAPER_PEOPLE["expert"]}
    plots.lines(theirs, LEVELS, {line: [*map(Statistic, own)] for line, own in printed.items()})
    ours.autoscale(axis="y")  # The other panel's legend has fixed the axis that they share.
    plots.lines(ours, LEVELS, series)
    ours.set_title("These runs" if len(series) > 1 else f"These runs: {next(iter(series))}")
    theirs.set_title("The paper’s eight people")
    for axes in (ours, theirs):
        axes.set(xlabel="Attributes that differ", xticks=LEVELS, xlim=(0.75, 4.25))
    ours.set(ylabel="Seconds to find the set", ylim=(0, None))
    caption = (
        "The mean time to find the only set (the paper’s Figure 2), with a 95% interval where "
        "there are two participants or more."
    )
    yield Picture("", caption, figure)
    columns = ("Who", "Level", "Participants", "Problems", "Not solved in time", "Seconds")
    yield DataTable("", "The time to find the only set", columns, rows)
