"""The deal of the day, which follows from the date alone."""

from datetime import date

import msgspec

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import Lineup, make_lineup
from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Header, now
from nothanks_game.engine.seeds import derive
from nothanks_game.ui.tables.menu import Daily

LABEL = "daily"
TITLE = "The deal of the day"


def deal_of(day: date, game: AnyGame, daily: Daily) -> tuple[Lineup, Header]:
    lineup, seed = make_lineup(game, daily.seats), derive(LABEL, game.name, day.isoformat())
    header = deal(lineup, seed, started=now(), labels={LABEL: day.isoformat()})
    cards = msgspec.json.decode(msgspec.json.encode(daily.deal(seed)))
    return lineup, msgspec.structs.replace(header, deal=cards)
