from functools import cache

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.games.nothanks.fitting import FITTING
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.research.fitting.choices import Person, Sitting
from nothanks_game.research.fitting.comparison import Fitter
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.simulation import Batch, Plan


@cache
def person(seats, games, seed=1, **settings):
    """Seat 0 of some simulated games, with these settings for it alone."""
    own = {f"0.{name}": value for name, value in settings.items()}
    plan = Plan(make_lineup(GAME, seats.split(","), own), games, seed)
    matches = Batch(plan, range(games)).matches()
    sittings = [Sitting.of(GAME, match.header, match.play_out(), 0) for _, match in matches]
    return Person("P", sittings, simulated=True)


def fitter(*names):
    return Fitter(FITTING, [Entrant.named(GAME, name) for name in names or FITTING.usual])
