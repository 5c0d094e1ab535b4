"""Measuring one player against others."""

from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.rules import Action, Event
from nothanks_game.research.simulation import Plan, run
from nothanks_game.system.workers import Workers
from tests.support.games import lineup, played


def wins(seats, games, seed=1, series=None, workers=None, **settings):
    """Seat 0's share of each game's win."""
    results = run(Plan(lineup(seats, **settings), games, seed, series), workers or Workers())
    return [standings(result.scores, lowest_wins=True)[0].win for result in results]


def win_rate(seats, games, **options):
    return sum(wins(seats, games, **options)) / games


def after(seats, games, seed=1, **settings):
    """The players of a series, once it has been played."""
    plan = Plan(lineup(seats, **settings), games, seed, series=games)
    for _, match in next(plan.batches()).matches():
        list(match.play_out())
    return match.series


def story(seats, seed=1, **settings):
    """Each move of a game of No Thanks!, and the state that it was made in."""
    turns = played(lineup(seats, **settings), seed)[1]
    states = [turn.before for turn in turns]
    actions = [Action(turn.move.action) for turn in turns]
    return [Event(s.seat, a, s.card, s.pot) for s, a in zip(states, actions, strict=True)], states
