import re

from nothanks_game.games.nothanks.table.insights import findings
from nothanks_game.ui.tables.table import FinishedGame, Roster
from tests.support import scenes
from tests.support.games import lineup, played

SEATS = "human,sly3,sly2,tom2"


def cards_noted(seat, fact):
    turns = played(lineup(SEATS))[1]
    mine = [turn for turn in turns if turn.move.seat == seat]
    return {str(turn.before.card) for turn in mine if fact in turn.move.notes[seat].facts}


def cards_told(screen, opening):
    sentence = re.search(rf"{opening}[^.]*", screen.words)[0]
    return set(re.findall(r"\d+", sentence))


def test_it_tells_of_every_snatch_and_every_early_cashing_in(screen):
    scenes.after(screen, "w", lineup(SEATS))
    screen.resize((1280, 1400))
    screen.settle()
    assert cards_told(screen, "Ada snatched") == cards_noted(1, "snatched")
    assert cards_told(screen, "Ada cashed in early") == cards_noted(1, "cashed_in")
    assert cards_told(screen, "Bram snatched") == cards_noted(2, "snatched")
    assert "Bram cashed in" not in screen.words
    assert "Cleo snatched" not in screen.words
    assert "Cleo found nothing" not in screen.words


def test_the_adaptive_opponent_says_how_it_read_the_player(screen):
    scenes.after(screen, "w", lineup("human,adaptive,tom0"))
    assert "Ada says: “" in screen.words
    titles = {"Ada’s own tokens", "Bram’s own tokens"}
    assert titles <= set(screen.texts)


def told(seats, turns=None):
    seated = lineup(seats)
    game = FinishedGame(seated, Roster.of(seated), played(seated, turns=turns)[1], {}, None, None)
    return " ".join(words for model in (1, 2) for words in findings(game, model, 0))


def test_a_card_is_never_a_bare_number_that_could_be_tokens():
    words = told("human,tom1,tom1")
    assert re.search(r"wanted the \d", words)
    assert re.search(r"lost the \d", words)
    assert not re.search(r"(wanted|lost|take) \d", words)


def test_only_order_3_is_said_never_to_have_cashed_in():
    words = told("human,sly3,sly2", turns=1)
    assert "Ada never cashed in early" in words
    assert "Bram never cashed in" not in words


def test_a_single_guess_is_right_or_wrong():
    assert "Bram guessed your next move once, and was " in told("human,sly3,sly2", turns=6)


def test_the_expert_is_only_said_to_have_sent_no_free_card_round():
    words = told("human,expert,tom0", turns=3)
    assert "Ada never sent a free card round for more tokens." in words
    assert "Bram never sent a wanted card round for more tokens." in words
